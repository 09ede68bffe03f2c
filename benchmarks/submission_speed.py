"""The corner house's German PDF: its time, its pages, and its memory with 3 and with 30 variants."""

import contextlib
import re
import subprocess
import tempfile
import time
from pathlib import Path

import psutil
import pypdf
import yaml
from timing import QUAKEBOOK, print_machine, run, side_by_side, verdict

from quakebook.resources import examples


def command(house: Path, out: Path) -> list[str]:
    return [*QUAKEBOOK, "report", str(house), "--lang", "de", "--format", "pdf", "--out", str(out)]


def with_variants(example: str, count: int, folder: Path) -> Path:
    """The existing house counts. Each further one is the example's first, with another number of dwellings."""
    data = yaml.safe_load(examples()[example].read_text(encoding="utf-8"))
    name, first = next(iter(data["variants"].items()))
    data["project"]["submitted"] = name
    more = {f"v{n}": {"based_on": name, "occupancy": {"dwellings": 18 + n / 10}} for n in range(count - 2)}
    (path := folder / f"{example}-{count}.yaml").write_text(
        yaml.safe_dump(data | {"variants": {name: first} | more}, sort_keys=False), encoding="utf-8"
    )
    return path


def peak_memory(arguments: list[str]) -> tuple[float, float]:
    """In MB: of all its processes together, with shared pages counted once, and of the largest alone."""
    together = alone = 0
    with psutil.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                uses = [each.memory_full_info() for each in (process, *process.children(recursive=True))]
                together = max(together, sum(getattr(each, "pss", each.rss) for each in uses))
                alone = max(alone, *(each.rss for each in uses))
            time.sleep(0.2)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, arguments)
    return together / 1e6, alone / 1e6


def main() -> None:
    print_machine()
    with tempfile.TemporaryDirectory() as scratch:
        folder, house = Path(scratch), examples()["corner-house"]
        _, report = side_by_side(
            {
                "quakebook assess": lambda: run([*QUAKEBOOK, "assess", str(house)]),
                "quakebook report, PDF": lambda: run(command(house, folder / "report")),
            }
        ).values()
        verdict("the report in under 45 s", report < 45)
        pages = [page.extract_text() for page in pypdf.PdfReader(folder / "report" / "report.pdf").pages]
        main_part = next(index for index, text in enumerate(pages) if index > 1 and re.search(r"(?m)^Anhang A\s", text))
        verdict(f"{main_part} of {len(pages)} pages before the annexes, at most 35", main_part <= 35)
        for example in ("gruenderzeit", "corner-house"):
            few, many = (peak_memory(command(with_variants(example, n, folder), folder / "many")) for n in (3, 30))
            for label, low, high in zip(("all processes", "the largest process"), few, many, strict=True):
                verdict(f"{example}, {label}: {low:.0f} MB with 3 variants, {high:.0f} MB with 30", high <= 2 * low)


if __name__ == "__main__":
    main()
