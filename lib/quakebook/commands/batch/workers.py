"""Spread the files over local processes, or over a Dask cluster."""

import gc
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from quakebook.building.changes import Changes
from quakebook.commands.batch.records import Record, assess_files
from quakebook.report.errors import FolderError, ReportError
from quakebook.report.kernels import end_with_parent

_FILES_PER_TASK = 20
Work = Callable[[list[str]], list[Record]]


def assessed(
    folder: Path, changes: Changes, files: list[str], jobs: int | None, scheduler: str | None
) -> Iterator[list[Record]]:
    """The records in the order in which they are ready."""
    jobs = min(jobs or os.cpu_count() or 1, len(files), 61)  # Windows allows no more.
    size = min(_FILES_PER_TASK, max(len(files) // (8 * max(jobs, 1)), 1))
    tasks = [files[start : start + size] for start in range(0, len(files), size)]
    if scheduler and tasks:
        return _on_cluster(partial(assess_files, folder.absolute(), changes), tasks, scheduler)
    work = partial(assess_files, folder, changes)
    return _locally(work, tasks, jobs) if jobs > 1 else map(work, tasks)


def _start_worker() -> None:
    """Ctrl+C is the parent's to handle, and no worker outlives it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Reading a file makes many small objects and few cycles, so the collector can run less often.
    gc.freeze()
    gc.set_threshold(50_000)
    end_with_parent()


def _locally(work: Work, tasks: list[list[str]], jobs: int) -> Iterator[list[Record]]:
    # The processes fill the cores, so threads inside the linear algebra would only hinder each other.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker)
    try:
        for future in as_completed([pool.submit(work, task) for task in tasks]):
            yield future.result()
    except BrokenProcessPool as error:
        raise ReportError("A worker was stopped from outside. Run the same command again to go on.") from error
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _on_cluster(work: Work, tasks: list[list[str]], scheduler: str) -> Iterator[list[Record]]:
    try:
        import distributed
    except ImportError:
        raise FolderError('--scheduler needs Dask: pip install "quakebook[dask]"') from None
    try:
        client = distributed.Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise FolderError(f"No Dask scheduler answers at {scheduler}: {error}") from None
    with client:
        if not client.scheduler_info()["workers"]:
            raise FolderError(f"The Dask cluster at {scheduler} has no workers.")
        futures = [client.submit(work, task, pure=False) for task in tasks]
        for future in distributed.as_completed(futures, loop=client.loop):
            if future.status != "finished":
                raise ReportError(f"The cluster could not run quakebook: {future.exception()!r}")
            yield future.result()
