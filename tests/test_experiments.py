"""The benchmarks against laboratory tests."""

import json
import math
import runpy
import subprocess
import sys

import pytest
import yaml
from pytest import approx

from buildings import ROOT, shared

HEAD = "no;unit;H_m;L_m;t_m;H0_over_H;sigma0_MPa;unit_length_mm;unit_height_mm;f_m_MPa;f_v0_MPa\n"


def wall_tests(path, *flags):
    return subprocess.run(
        [sys.executable, ROOT / "benchmarks/wall_tests.py", path, *flags], capture_output=True, text=True
    )


def test_each_wall_gets_both_predictions(tmp_path):
    (path := tmp_path / "walls.csv").write_text(
        HEAD + "7;HC;2;2;0,3;0,5;1;250;125;10;0,2\n8;HC;3;1;0,3;1;0,5;;;10;0,2\n9;HC;3;1;;1;1;;;;\n"
    )
    squat, slender, unknown = json.loads(wall_tests(path, "--json").stdout)
    assert squat["no"] == 7
    assert squat["annex_c"] == {
        "V_kN": approx(585 / (1 + 585 / 600)),
        "drift_pct": approx(0.4 * 4 / 3),
        "failure": "shear",
    }
    drift = 58 * math.exp(-4.17) * 0.5**0.66 * 2**-1.54
    assert squat["tested"] == {"V_kN": approx(600 * 0.777 / 1.577), "drift_pct": approx(drift), "failure": "shear"}
    assert (slender["tested"]["V_kN"], slender["tested"]["failure"]) == (approx(150 / 6 * (1 - 1.15 * 0.05)), "flexure")
    assert unknown["tested"] == dict.fromkeys(("V_kN", "drift_pct", "failure"))


@pytest.mark.parametrize(
    ("text", "words"), [(HEAD + "7;HC;2;two;0,3;0,5;1;;;;\n", "wall 7: L_m"), ("no,H_m\n1,2\n", "L_m is missing")]
)
def test_a_bad_table_is_refused_with_its_place(tmp_path, text, words):
    (path := tmp_path / "walls.csv").write_text(text)
    done = wall_tests(path)
    assert (done.returncode, words in done.stderr) == (2, True)


def test_the_tested_rules_fit_the_tests():
    benchmark = runpy.run_path(ROOT / "benchmarks/wall_tests.py")
    table = benchmark["read"](shared("experiments/walls.csv")).query("doubt.isna()").reset_index(drop=True)
    found, limits = benchmark["predicted"](table)["tested"], table[["drift_u_pos_pct", "drift_u_neg_pct"]].mean(axis=1)
    strength = found.V_kN / table[["V_max_pos_kN", "V_max_neg_kN"]].mean(axis=1)
    assert 0.85 <= strength.median() <= 1
    assert strength.std() / strength.mean() <= 0.27
    seen = table.failure.map({"S": "shear", "F": "flexure"}).dropna()
    assert (found.failure[seen.index] == seen).mean() >= 0.8
    drift = (benchmark["on_unseen_campaigns"](table, limits)[1] / limits).dropna()
    assert drift.median() >= 0.5
    assert (drift > 1).mean() <= 0.2


def test_the_frame_comes_within_a_quarter_of_the_house_tested_at_pavia():
    benchmark = runpy.run_path(ROOT / "benchmarks/pavia.py")
    data = benchmark["drawn"](yaml.safe_load(shared("experiments/pavia.yaml").read_text(encoding="utf-8")))
    assert benchmark["peaks"](data, {}) == approx({"door": 150, "window": 140}, rel=0.25)
