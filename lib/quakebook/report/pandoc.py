"""Call the pandoc that the pypandoc-binary wheel holds."""

import json
import re
import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from quakebook.messages import msg
from quakebook.report.errors import ReportError
from quakebook.typeset.text import Pandoc


def run(text: str, *arguments: str, folder: Path | None = None) -> bytes:
    result = subprocess.run([_program(), *arguments], input=text.encode(), capture_output=True, cwd=folder, check=False)
    said = result.stderr.decode(errors="replace")
    # Pandoc only warns, and would print the formula's source.
    if unread := re.search(r"(?s)Could not convert TeX math (.*?), rendering as TeX:.*?(unexpected [^\r\n]*|$)", said):
        formula = " ".join(unread[1].split())
        raise ReportError(msg("The formula {formula} cannot be set: {reason}", formula=formula, reason=unread[2]))
    if result.returncode:
        raise ReportError(f"pandoc failed: {said}")
    return result.stdout


def parse(text: str, markup: str) -> list[Pandoc]:
    blocks: list[Pandoc] = json.loads(run(text, "--sandbox", "--from", markup, "--to", "json"))["blocks"]
    return blocks


def write(blocks: list[Pandoc], *arguments: str, folder: Path | None = None) -> bytes:
    document: dict[str, Any] = {"pandoc-api-version": [1, 23], "meta": {}, "blocks": blocks}
    return run(json.dumps(document), "--from", "json", "--wrap", "none", *arguments, folder=folder)


@cache
def _program() -> str:
    # pypandoc itself would start every pandoc on the machine to find the newest.
    package = find_spec("pypandoc")
    name = "pandoc.exe" if sys.platform == "win32" else "pandoc"
    bundled = Path(package.origin).parent / "files" / name if package and package.origin else None
    return str(bundled) if bundled and bundled.is_file() else name
