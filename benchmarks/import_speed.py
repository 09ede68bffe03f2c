"""The time and the wall area of each import, against a folder of plans with their measured.json."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import QUAKEBOOK, print_machine, verdict

PLANS = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2] / "shared" / "plans"


def main() -> None:
    if not (PLANS / "measured.json").is_file():
        print("Skipped. Give a folder of plans with their measured.json; they are not part of the project.")
        return
    print_machine()
    times = []
    for name, known in json.loads((PLANS / "measured.json").read_text(encoding="utf-8")).items():
        options = (
            [f"--unit={known['unit']}", *(f"--wall-layer={e}" for e in known["wall_layers"])] if "unit" in known else []
        )
        with tempfile.TemporaryDirectory() as folder:
            command, start = [*QUAKEBOOK, "import", str(PLANS / name), "--out", f"{folder}/a.yaml"], time.perf_counter()
            printed = subprocess.run([*command, "--json", *options], check=True, capture_output=True).stdout
        times.append(time.perf_counter() - start)
        print(f"{name}: {times[-1]:.1f} s")
        measured = {each["name"]: each.get("section_net_m2") for each in known.get("storeys", ())}
        for storey in json.loads(printed)["storeys"]:
            area, expected = storey["wall_area_m2"], measured.get(storey["name"], known.get("wall_plan_area_m2"))
            print(f"    {storey['name']:20s} {area:7.2f} m², measured {expected:7.2f} m²: {area / expected - 1:+.1%}")
    verdict("each file in under 20 s", max(times) < 20)


if __name__ == "__main__":
    main()
