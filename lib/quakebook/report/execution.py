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

from quakebook.messages import msg
from quakebook.report.content.cells import without_terminal_codes
from quakebook.report.errors import ReportError
from quakebook.report.kernels import KernelProcess
from quakebook.report.workbook import KERNEL_COMMAND, Notebook, numbered_cells, place_of, tags

_MOST_KERNELS = 8
_CLOSING_EXIT = re.compile(r"(?m)^(?:import sys; *)?(?:(?:sys\.)?exit|quit|raise SystemExit)(?:\(0?\))?\s*\Z")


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
    folder: Path | Callable[[str], Path],
    parameters: Callable[[str], dict[str, Any]],
    on_done: Callable[[str], None],
    hand_over: Callable[[Path], dict[str, str]] = lambda _: {},
) -> dict[str, Notebook]:
    """Each runs in its place below ``folder``, or in the folder that a function gives for its name.

    ``hand_over`` leaves files in a scratch folder, and gives the environment by which the kernels find them.
    """
    place_of_run = folder if callable(folder) else lambda name: (folder / name).parent
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    executed = {}
    with tempfile.TemporaryDirectory(prefix="quakebook-", ignore_cleanup_errors=True) as scratch:
        kernels = _Kernels(Path(scratch), hand_over(Path(scratch)))
        manager = type("RunKernel", (_OwnKernel,), {"kernels": kernels})
        # One more than the cores, since a kernel waits for much of its start and its end.
        pool = ThreadPoolExecutor(min(cores + 1, _MOST_KERNELS))
        try:
            running = {
                pool.submit(_execute, name, notebook, place_of_run(name), parameters(name), manager): name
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


def _execute(name: str, notebook: Notebook, place: Path, parameters: dict[str, Any], manager: type) -> Notebook:
    cells = [cell for cell in numbered_cells(notebook) if "widget" not in tags(cell)]
    for last in [cell for cell in cells if cell["source"].strip()][-1:]:
        if last["cell_type"] == "code":  # An exit in the very last line cuts nothing off.
            last["source"] = _CLOSING_EXIT.sub(r"pass  # \g<0>", last["source"])
    source = nbformat.from_dict({**notebook, "cells": cells})
    place.mkdir(parents=True, exist_ok=True)
    started: list[dict[str, Any]] = []

    def refuse_exit(cell: dict[str, Any], execute_reply: dict[str, Any], **_: object) -> None:
        """Papermill takes an exit for success, and skips the rest."""
        reply = execute_reply["content"]
        if reply.get("ename") == "SystemExit" or any(each["source"] == "ask_exit" for each in reply.get("payload", [])):
            message = msg("{place} ends the notebook early, so the rest would be missing.", place=place_of(name, cell))
            raise ReportError(message, f"{cell['source']}\n\n{reply.get('evalue', '')}")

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
            on_cell_start=lambda cell, **_: started.append(cell),
            on_cell_executed=refuse_exit,
        )
    except papermill.PapermillExecutionError as error:
        trace = without_terminal_codes("\n".join(error.traceback))
        message = msg("{place} stopped with an error:", place=place_of(name, started[error.cell_index]))
        raise ReportError(message, f"{error.source}\n\n{trace}") from None
    except (DeadKernelError, RuntimeError) as error:
        where = place_of(name, started[-1]) if started else name
        raise ReportError(msg("The kernel died in {place}.", place=where), str(error)) from error
    result.metadata.setdefault("quakebook", {})["executed"] = True
    result.metadata.papermill["input_path"] = name
    return dict(result)
