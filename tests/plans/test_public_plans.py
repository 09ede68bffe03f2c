"""A model that other people drew goes from import to a report."""

import json

from pytest import approx

from buildings import shared
from plan_files import filled_in
from running import quakebook_in


def test_the_fzk_house(tmp_path):
    printed = quakebook_in(tmp_path, "import", shared("plans/fzk-haus.ifc"), "--out", "a.yaml", "--json")
    measured = json.loads(shared("plans/measured.json").read_text(encoding="utf-8"))["fzk-haus.ifc"]["storeys"][0]
    found = json.loads(printed.stdout)["storeys"][0]
    assert found["wall_area_m2"] == approx(measured["section_net_m2"], rel=0.05)
    assert found["openings"] == measured["wall_openings"]
    file = tmp_path / "a.yaml"
    file.write_text(filled_in(file.read_text(encoding="utf-8")), encoding="utf-8")
    quakebook_in(tmp_path, "report", file, "--format", "html", "--out", "report")
    assert "Erdgeschoss" in (tmp_path / "report" / "report.html").read_text(encoding="utf-8")
