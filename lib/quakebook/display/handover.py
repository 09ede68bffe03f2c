"""A report leaves its finished assessment for its notebooks, so that none computes it again."""

import mmap
import os
import pickle
from pathlib import Path

from quakebook.analysis.assessment import Assessment
from quakebook.building.changes import Changes

_FOLDER = "QUAKEBOOK_ASSESSMENT"


def hand_over(assessment: Assessment, building_file: Path, folder: Path) -> dict[str, str]:
    """It is left whole, and of the submitted variant alone. Returns the environment of the notebooks."""
    submitted = assessment.building.submitted
    _write(assessment, folder / "all")
    _write(assessment.only(submitted), folder / "submitted")
    (folder / "about").write_bytes(pickle.dumps((building_file, assessment.building.changes, submitted)))
    return {_FOLDER: str(folder)}


def handed_over(building_file: str, changes: Changes | None, variant: str) -> Assessment | None:
    if _FOLDER not in os.environ:
        return None
    folder = Path(os.environ[_FOLDER])
    *about, submitted = pickle.loads((folder / "about").read_bytes())
    is_meant = about == [Path(building_file).resolve(), changes or {}]
    return _read(folder / ("submitted" if variant == submitted else "all")) if is_meant else None


def _write(assessment: Assessment, path: Path) -> None:
    """Large arrays go into a file of their own, which takes memory only where a notebook reads it."""
    places: list[tuple[int, int]] = []
    with path.open("wb") as objects, path.with_suffix(".arrays").open("wb") as arrays:

        def stays_inside(buffer: pickle.PickleBuffer) -> bool:
            if (size := buffer.raw().nbytes) >= 1024:
                arrays.write(bytes(-arrays.tell() % 16))
                places.append((arrays.tell(), arrays.write(buffer.raw())))
            return size < 1024

        pickle.dump(assessment, objects, protocol=5, buffer_callback=stays_inside)
        arrays.write(b"\0")  # An empty file cannot be mapped.
    path.with_suffix(".places").write_bytes(pickle.dumps(places))


def _read(path: Path) -> Assessment:
    places = pickle.loads(path.with_suffix(".places").read_bytes())
    with path.open("rb") as objects, path.with_suffix(".arrays").open("rb") as arrays:
        mapped = memoryview(mmap.mmap(arrays.fileno(), 0, access=mmap.ACCESS_COPY))
        assessment: Assessment = pickle.load(objects, buffers=(mapped[start : start + size] for start, size in places))
    return assessment
