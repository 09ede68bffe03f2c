"""Kernels of this interpreter. On Linux they are forked from one process, which imports the libraries once for all."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Mapping
from typing import Any

# They take a second, which pays only while a frame is being pushed.
_FOR_A_FRAME = (
    "quakebook.analysis.earthquake.frame.modes",
    "quakebook.display.chapters.conclusion",
    "quakebook.display.chapters.frame",
    "quakebook.display.figures.sketch_content",
)


def launcher(*, with_frame: bool = False) -> Any:
    """The imports begin with the first call, so an early one lets them run beside other work."""
    if sys.platform != "linux":
        return multiprocessing.get_context("spawn")
    from multiprocessing import forkserver

    forkserver.set_forkserver_preload(["quakebook.report.preload", *(_FOR_A_FRAME if with_frame else ())])
    forkserver.ensure_running()
    return multiprocessing.get_context("forkserver")


def end_with_parent() -> None:
    """So that no process is left behind, even if the parent is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _serve(connection_file: str, folder: str, environment: Mapping[str, str]) -> None:
    from ipykernel.kernelapp import IPKernelApp

    end_with_parent()
    os.chdir(folder)
    os.environ.update(environment)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    IPKernelApp.launch_instance(["-f", connection_file, "--HistoryManager.enabled=False"])


class KernelProcess:
    """As much of ``subprocess.Popen`` as Jupyter asks of a kernel's process."""

    stdin = stdout = stderr = None

    def __init__(self, connection_file: str, folder: str, environment: Mapping[str, str]) -> None:
        self._process = launcher().Process(target=_serve, args=(connection_file, folder, environment))
        self._process.start()
        self.pid, self.kill, self.terminate = self._process.pid, self._process.kill, self._process.terminate

    def poll(self) -> int | None:
        code: int | None = self._process.exitcode
        return code

    def wait(self) -> int | None:
        self._process.join()
        return self.poll()

    def send_signal(self, _: int) -> None:
        """A kernel of a report is only ever signalled to end it."""
        self.kill()
