import re
import runpy

import pytest
import yaml

import quakebook
from buildings import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_key_reference_is_current():
    written = runpy.run_path(str(ROOT / "tools" / "write_key_reference.py"))["page"]()
    assert (ROOT / "docs" / "keys.md").read_text(encoding="utf-8") == written, "run `make generated`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", ["building-file.md", "drawn-house.md"])
def test_the_building_in_the_manual_loads(tmp_path, page):
    parts = re.findall(r"(?s)```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    (tmp_path / "house.yaml").write_text("".join(parts), encoding="utf-8")
    assert list(quakebook.load(tmp_path / "house.yaml").variants) == [
        "existing",
        *yaml.safe_load("".join(parts))["variants"],
    ]


def test_every_warning_code_is_explained():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "lib").rglob("*.py"))
    explained = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert {
        code for code in re.findall(r'(?:Note|warning)\(\s*"(\w+)"', sources) if f"`{code}`" not in explained
    } == set()
