"""The command line in a process of its own."""

import subprocess
import sys

COMMAND = [sys.executable, "-m", "quakebook"]


def quakebook_in(folder, *arguments, code=0, env=None):
    result = subprocess.run(
        [*COMMAND, *map(str, arguments)], cwd=folder, capture_output=True, encoding="utf-8", env=env
    )
    assert result.returncode == code, result.stderr
    return result
