"""What is kept of each assessed file, and the journal from which an interrupted run resumes."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypedDict

from quakebook.analysis.assessment import assess
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rows import plain
from quakebook.building.changes import Changes
from quakebook.building.problems import InputError
from quakebook.structure.building import load
from quakebook.version import __version__

Row = dict[str, Any]
ERROR = "error"
_MOST_PROBLEMS = 5


class Record(TypedDict):
    """``read`` has the digest of each file that was read; it is empty for a file that could not be assessed."""

    file: str
    version: str
    changes: Changes
    read: dict[str, str]
    rows: list[Row]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _row(result: VariantResult) -> Row:
    check = result.governing
    return {
        "alpha": result.alpha,
        "status": result.status,
        "alpha_required": result.requirement.alpha if result.earthquake else None,
        "governing": check and ": ".join(filter(None, (check.kind, check.name))),
        "utilisation": check and plain(check.utilisation),
        "doubts": " ".join(sorted({note.code for note in result.notes if note.holds_back})),
    }


def failed_record(file: str, reason: str) -> Record:
    return Record(
        file=file, version=__version__, changes={}, read={}, rows=[{"file": file, "status": ERROR, "error": reason}]
    )


def assess_files(folder: Path, changes: Changes, files: list[str]) -> list[Record]:
    return [_assessed(folder, file, changes) for file in files]


def _assessed(folder: Path, file: str, changes: Changes) -> Record:
    try:
        building = load(folder / file, changes)
        head = {"file": file, "name": building.name, "changes": "; ".join(map("=".join, building.changed_keys.items()))}
        rows = [head | {"variant": name} | _row(each) for name, each in assess(building).variants.items()]
    except InputError as error:
        return failed_record(file, " | ".join(map(str, error.problems[:_MOST_PROBLEMS])))
    except Exception as error:  # One building must not stop the others.
        return failed_record(file, f"The calculation stopped: {type(error).__name__}: {error}")
    read = {str(path.absolute()): digest(content) for path, content in building.document.files.items()}
    return Record(file=file, version=__version__, changes=changes, read=read, rows=rows)


def still_valid(journal: Path, folder: Path, changes: Changes) -> Iterator[Record]:
    """The records whose files have not changed since. A file with an error is always tried again."""
    lines = journal.read_text(encoding="utf-8", errors="replace").splitlines() if journal.is_file() else []
    for line in lines:
        try:
            record: Record = json.loads(line)
            is_same = (record["version"], record["changes"]) == (__version__, changes) and str(
                (folder / record["file"]).absolute()
            ) in record["read"]
            if is_same and all(digest(Path(path).read_bytes()) == known for path, known in record["read"].items()):
                yield record
        except (ValueError, KeyError, TypeError, OSError):
            continue  # A line cut off by the interruption, or a file that is gone.
