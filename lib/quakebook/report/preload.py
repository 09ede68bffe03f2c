"""What every kernel of a report would import. Only the process that they are forked from imports this."""

import gc
import os
import signal
from importlib import import_module

signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the command's to handle.
# Both are read on import: no thread pools that would fight over the cores, and the reader's own plots inline.
os.environ |= {"OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "module://matplotlib_inline.backend_inline"}
os.environ["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # Or the debugger warns of frozen modules.

for name in ("ipykernel.kernelapp", "ipykernel.debugger", "pandas", "quakebook.display", "quakebook.typeset.charts"):
    import_module(name)
charts = import_module("quakebook.typeset.charts")
charts.line_charts((charts.Chart("x", "y", ()),))  # The first figure loads the fonts.
gc.freeze()
