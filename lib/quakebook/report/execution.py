"""Run notebooks side by side, each in a kernel of this interpreter, and leave no kernel behind."""

import os
import re
import tempfile
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, ClassVar

import nbformat
import papermill
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from nbclient.exceptions import DeadKernelError

from quakebook.display.notebook import HANDED_OVER
from quakebook.report.errors import ReportError
from quakebook.report.kernels import KernelProcess
from quakebook.report.workbook import KERNEL_COMMAND, Notebook, tags

_MOST_KERNELS = 8


class _Kernels:
    """The kernels of one run."""

    def __init__(self, scratch: Path, environment: Mapping[str, str]) -> None:
        self.scratch, self.environment = scratch, environment
        self.processes: list[KernelProcess] = []
        self.lock = threading.Lock()
        self.stopped = False

    def add(self, process: KernelProcess) -> None:
        with self.lock:
            self.processes.append(process)
            if self.stopped:
                process.kill()

    def stop(self) -> None:
        with self.lock:
            self.stopped = True
            for process in self.processes:
                process.kill()
                process.wait()


class _Provisioner(LocalProvisioner):
    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        kernels, file = self.parent.kernels, self.parent.connection_file  # type: ignore[union-attr]
        # No start-up files of the user's.
        environment = {**kernels.environment, "IPYTHONDIR": str(Path(file).parent)}
        process = KernelProcess(file, options["cwd"], environment)
        kernels.add(process)
        self.process, self.pid = process, process.pid  # type: ignore[assignment]
        return self.connection_info


class _OwnKernel(AsyncKernelManager):
    """Ignores the installed kernel specs: the user's "python3" may be another environment."""

    kernels: ClassVar[_Kernels]

    @property
    def kernel_spec(self) -> KernelSpec:
        return KernelSpec(argv=KERNEL_COMMAND, language="python", display_name="quakebook")

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        folder = Path(tempfile.mkdtemp(dir=self.kernels.scratch))
        self.connection_file = str(folder / "k.json")
        if os.name == "posix" and len(str(folder)) < 90:  # No ports to race for; socket paths are short.
            self.transport, self.ip = "ipc", str(folder / "k")
        self.provisioner = _Provisioner(kernel_id=folder.name, kernel_spec=self.kernel_spec, parent=self)
        await self._async_start_kernel(**options)


def execute_all(
    notebooks: Mapping[str, Notebook],
    folder: Path,
    parameters: Callable[[str], dict[str, Any]],
    on_done: Callable[[str], None],
    handed_over: bytes = b"",
) -> dict[str, Notebook]:
    """Each runs in the place that it will have below ``folder``."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    executed = {}
    with tempfile.TemporaryDirectory(prefix="quakebook-", ignore_cleanup_errors=True) as scratch:
        (assessment := Path(scratch, "assessment")).write_bytes(handed_over)
        kernels = _Kernels(Path(scratch), {HANDED_OVER: str(assessment)} if handed_over else {})
        manager = type("RunKernel", (_OwnKernel,), {"kernels": kernels})
        # One more than the cores, since a kernel waits for much of its start and its end.
        pool = ThreadPoolExecutor(min(cores + 1, _MOST_KERNELS))
        try:
            running = {
                pool.submit(_execute, name, notebook, folder, parameters(name), manager): name
                for name, notebook in sorted(notebooks.items(), key=lambda item: -len(item[1]["cells"]))
            }
            while running:
                for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
                    name = running.pop(future)
                    executed[name] = future.result()
                    on_done(name)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            kernels.stop()
            pool.shutdown()
    return {name: executed[name] for name in notebooks}


def _execute(name: str, notebook: Notebook, folder: Path, parameters: dict[str, Any], manager: type) -> Notebook:
    cells = [cell for cell in notebook["cells"] if "widget" not in tags(cell)]
    source = nbformat.from_dict({**notebook, "cells": cells})
    place = (folder / name).parent
    place.mkdir(parents=True, exist_ok=True)
    try:
        result = papermill.execute_notebook(
            source,
            None,
            parameters=parameters,
            kernel_name="python3",
            language="python",
            progress_bar=False,
            kernel_manager_class=manager,
            shutdown_kernel="immediate",
            resources={"metadata": {"path": str(place)}},
        )
    except papermill.PapermillExecutionError as error:
        trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback))
        raise ReportError(f"{name} stopped in this cell:\n\n{error.source}\n\n{trace}") from None
    except (DeadKernelError, RuntimeError) as error:
        raise ReportError(f"The kernel of {name} died: {error}") from error
    result.metadata.setdefault("quakebook", {})["executed"] = True
    result.metadata.papermill["input_path"] = name
    return dict(result)
