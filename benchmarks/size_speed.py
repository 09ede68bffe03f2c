"""Time and memory for 200 against 2,000 walls, from YAML and from XLSX, and the time to refuse a bomb."""

import contextlib
import tempfile
import tracemalloc
from pathlib import Path

import yaml
from timing import print_machine, side_by_side, verdict

import quakebook
from quakebook.building.writers.template import Wording, template_xlsx
from quakebook.typeset.text import plain


def long_house(count: int) -> dict:
    walls = [
        {"name": f"W{i}", "direction": "xy"[i % 2], "material": "brick", "length_m": 3 + i % 37 / 10}
        | {"thickness_m": 0.38, "axial_force_kN": 300 + i % 11}
        for i in range(count)
    ]
    return {
        "format": 1,
        "name": f"{count} walls",
        "site": {"a_gR_m_s2": 0.8, "ground_type": "B"},
        "knowledge_level": "KL2",
        "diaphragm": "flexible",
        "materials": {"brick": {"catalogue": "old Viennese brick"}},
        "storeys": [{"name": f"S{i}", "height_m": 3.2, "mass_t": 10.5 * count} for i in range(3)],
        "walls": walls,
        "mass_shares": {wall["name"]: 2 / count for wall in walls},
    }


def peak_megabytes(path: Path) -> float:
    tracemalloc.start()
    quakebook.assess(quakebook.load(path)).to_dict()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def refuse(path: Path) -> None:
    with contextlib.suppress(quakebook.InputError):
        quakebook.load(path)
        raise AssertionError("the bomb was accepted")


def main() -> None:
    print_machine()
    with tempfile.TemporaryDirectory() as folder:
        for count in (200, 2000):
            Path(folder, f"{count}.yaml").write_text(yaml.safe_dump(long_house(count)))
            Path(folder, f"{count}.xlsx").write_bytes(
                template_xlsx(quakebook.load(Path(folder, f"{count}.yaml")).document, Wording("en", plain))
            )
        for suffix in ("yaml", "xlsx"):
            paths = [Path(folder, f"{count}.{suffix}") for count in (200, 2000)]
            works = {path.name: lambda path=path: quakebook.assess(quakebook.load(path)).to_dict() for path in paths}
            small, large = side_by_side(works).values()
            low, high = map(peak_megabytes, paths)
            verdict(f"ten times the walls take {large / small:.1f} times as long", large < 13 * small)
            verdict(f"and {high / low:.1f} times the memory ({high:.0f} MB)", high < 13 * low)
        bomb = Path(folder, "bomb.yaml")
        bomb.write_text("a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(15)))
        side_by_side({"refusing an alias bomb": lambda: refuse(bomb)})


if __name__ == "__main__":
    main()
