"""From a key press on a slider to the redrawn figure, in Chromium, for the model house."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from timing import QUAKEBOOK, print_machine, verdict

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from browser import CHROMIUM, NO_CHROMIUM, browser_page, server

ONE_STEP = """async selector => {
    const picture = () => document.querySelector('.quakebook img'), old = picture().src, start = performance.now();
    document.querySelector(selector).dispatchEvent(new KeyboardEvent('keydown', {key: 'PageUp', bubbles: true}));
    while (picture().src === old) await new Promise(done => setTimeout(done, 2));
    await picture().decode();
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""


def main() -> None:
    print_machine()
    command = [*QUAKEBOOK, "explore", "--no-browser"]
    with tempfile.TemporaryDirectory() as folder, server(command, folder) as address, browser_page() as (page, _):
        page.goto(f"{address}/?token=test")
        page.wait_for_selector(".quakebook img")
        page.wait_for_timeout(2000)
        for key in ("a_gR_m_s2", "attic"):
            times = [page.evaluate(ONE_STEP, f".quakebook-{key} .noUi-handle") for _ in range(15)]
            verdict(f"{key}: median {median(times):.0f} ms, slowest {max(times):.0f} ms", median(times) < 200)


if __name__ == "__main__":
    main() if CHROMIUM else print(NO_CHROMIUM)
