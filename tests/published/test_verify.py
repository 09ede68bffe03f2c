import json
import runpy

import pytest
from click.testing import CliRunner

from buildings import ROOT
from quakebook.commands.cli import main
from quakebook.formulas import (
    bearing,
    biaxial,
    concrete,
    design_spectra,
    din4149,
    ductile_walls,
    modal,
    n2,
    rocking,
    stick,
    wall,
)
from quakebook.published import comparisons
from quakebook.published.comparison import Comparison
from quakebook.published.sources import KRAKORA, half_unit


def test_every_published_value_holds():
    result = CliRunner().invoke(main, ["verify", "--json"])
    rows = json.loads(result.stdout)
    assert [row for row in rows if not row["holds"]] == []
    assert result.exit_code == 0
    assert {"source", "quantity", "printed", "computed", "tolerance", "note"} <= set(rows[0])
    assert len({(row["source"], row["quantity"]) for row in rows}) == len(rows) > 850


def test_a_correction_has_its_reason_and_is_needed():
    corrected = [row for row in comparisons() if row.corrected is not None]
    assert corrected
    assert all(row.note and abs(row.printed - row.computed) > row.tolerance for row in corrected)


@pytest.mark.parametrize(
    ("module", "name", "broken", "missed"),
    [
        (wall, "SHEAR_CAP", lambda right: 1.01 * right, "W1: V_Rd"),
        (wall, "stiffness", lambda right: lambda *args: 1.001 * right(*args), "W1: k"),
        (modal, "transformation_factor", lambda right: lambda *args: 1.01 * right(*args), "linear pattern: Γ"),
        (n2, "ground_acceleration_for", lambda right: lambda *args: 1.01 * right(*args), "x: α"),
        (rocking, "area_under", lambda right: lambda curve: 1.01 * right(curve), "façade pier, held: a_e"),
        (bearing, "bearing_resistance", lambda right: lambda *args: 1.001 * right(*args), "centre wall: R_k"),
        (concrete, "EPS_C2", lambda right: 1.2 * right, "slab, existing: ξ"),
        (din4149, "stress_triangle", lambda right: lambda *args: 1.01 * right(*args), "wall 22: V_Rd"),
        (din4149, "equivalent_inertia", lambda right: lambda *args: 1.001 * right(*args), "K_x"),
        (din4149, "gyration_squared", lambda right: lambda *args: 1.01 * right(*args), "earthquake in x: e_2"),
        (design_spectra, "storey_forces", lambda right: lambda *args: 1.001 * right(*args), "OG5: F"),
        (stick, "correlation", lambda right: lambda T, damping: right(T, 2 * damping), "CQC of 30 modes"),
        (ductile_walls, "yield_by_equal_energy", lambda right: lambda *args: 1.001 * right(*args), "pushover: u_y"),
        (biaxial, "rotated", lambda right: lambda stress, angle: right(stress, 1.01 * angle), "panel K7: τ"),
    ],
)
def test_verify_exits_1_when_a_formula_is_broken(monkeypatch, module, name, broken, missed):
    monkeypatch.setattr(module, name, broken(getattr(module, name)))
    result = CliRunner().invoke(main, ["verify"])
    assert result.exit_code == 1
    assert any(missed in line and "MISS" in line for line in result.stdout.splitlines())


def test_the_page_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "tools" / "write_verification.py"))
    assert tool["PAGE"].read_text(encoding="utf-8") == tool["page"](), "run python tools/write_verification.py"


@pytest.mark.parametrize(("figure", "half"), [("423", 0.5), ("1.30", 0.005), ("0.2104", 0.00005)])
def test_the_last_digit_sets_the_tolerance(figure, half):
    assert half_unit(figure) == half


def test_a_wider_tolerance_needs_a_reason():
    with pytest.raises(ValueError, match="reason"):
        KRAKORA.prints("x", "1.0", 1.2, slack=0.2)


def test_nan_is_a_miss():
    assert not Comparison("source", "x", 1.0, float("nan"), 0.1).holds


def test_a_tie_in_rounding_holds():
    assert KRAKORA.prints("x", "272.3", 272.25).holds
    assert not KRAKORA.prints("x", "272.3", 272.2499).holds
