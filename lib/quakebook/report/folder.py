"""The report's folder: everything is made aside, and replaces the previous report only when it is whole."""

import hashlib
import json
import shutil
import signal
import sys
import tempfile
import threading
import uuid
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO

from quakebook.messages import msg
from quakebook.report.errors import FolderError, unwritable

# What the last run wrote, so that the next replaces that and nothing else.
MANIFEST = ".quakebook-report.json"
_STAGING_PREFIX = ".quakebook-unfinished-"


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _manifest(folder: Path) -> dict[str, str]:
    try:
        listed = dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}
    return {
        name: digest for name, digest in listed.items() if (folder / name).resolve().is_relative_to(folder.resolve())
    }


def refuse_foreign_files(folder: Path, names: Iterable[str]) -> None:
    """Notebooks and inputs that no report wrote are the user's own work."""
    ours = _manifest(folder)
    for name in names:
        if (folder / name).exists() and name not in ours:
            raise FolderError(
                msg("{path} exists and is not from an earlier report. Choose another --out.", path=str(folder / name))
            )
    for name in ("", "notebooks", "input"):
        if (folder / name).exists() and not (folder / name).is_dir():
            raise FolderError(
                msg(
                    "{path} is a file, and the report needs a folder there. Choose another --out.",
                    path=str(folder / name),
                )
            )


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A run holds a lock beside its staging folder. The system frees the lock however the run ends."""
    existed, aside = folder.exists(), folder / f"{_STAGING_PREFIX}{uuid.uuid4().hex[:8]}"
    try:
        with ExitStack() as held:
            try:
                folder.mkdir(parents=True, exist_ok=True)
                _clear_abandoned(folder)
                # Locked before the folder exists, so that no other run can find it unguarded.
                _try_lock(held.enter_context(aside.with_suffix(".lock").open("ab")))
                aside.mkdir()
            except OSError as error:
                raise unwritable(folder, error) from error
            yield aside
    finally:
        _remove(aside)
        if not existed:
            with suppress(OSError):
                folder.rmdir()


def _clear_abandoned(folder: Path) -> None:
    for aside in [path for path in folder.glob(f"{_STAGING_PREFIX}*") if path.is_dir()]:
        with suppress(OSError):  # Another user's may be out of reach.
            with aside.with_suffix(".lock").open("ab") as lock:
                abandoned = _try_lock(lock)
            if abandoned:
                _remove(aside)


def _try_lock(file: IO[bytes]) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _remove(aside: Path) -> None:
    shutil.rmtree(aside, ignore_errors=True)
    with suppress(OSError):
        aside.with_suffix(".lock").unlink()


def publish(aside: Path, folder: Path) -> list[Path]:
    """Move the new files in. Returns the earlier files that were kept under another name.

    Those are what the user has edited, and a format that this run did not make and whose numbers are now stale.
    """
    new = {path.relative_to(aside).as_posix(): _digest(path) for path in sorted(aside.rglob("*")) if path.is_file()}
    old = _manifest(folder)
    still_true = {name: digest for name, digest in old.items() if name.startswith("report.") and name not in new}
    if old.get("results.json") != new["results.json"]:
        still_true = {}
    (aside / MANIFEST).write_text(json.dumps(still_true | new, indent=1), encoding="utf-8")
    bin_folder = Path(tempfile.mkdtemp(dir=aside))
    moves, kept = [], []
    for index, name in enumerate(sorted({*old, *new} - set(still_true))):
        path = folder / name
        if not path.is_file():
            continue
        stale_format = name not in new and name.startswith("report.")
        if stale_format or _digest(path) not in (old.get(name), new.get(name)):
            kept.append(_free_name(path))
            moves.append((path, kept[-1]))
        else:
            moves.append((path, bin_folder / str(index)))
    moves += [(aside / name, folder / name) for name in (*new, MANIFEST)]
    with _uninterrupted():
        _move_all(moves)
    return kept


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.earlier-{number}") for number in count(1))
    return next(name for name in names if not name.exists())


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """All or none: on Windows, a PDF that is open in a viewer cannot be moved."""
    for index, (source, target) in enumerate(moves):
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
        except OSError as error:
            for moved_from, moved_to in reversed(moves[:index]):
                moved_to.replace(moved_from)
            raise FolderError(
                msg(
                    "{path} cannot be replaced: {reason}. Is it open somewhere?",
                    path=str(error.filename),
                    reason=str(error.strerror),
                )
            ) from error


@contextmanager
def _uninterrupted() -> Iterator[None]:
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
