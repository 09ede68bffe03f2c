"""Buildings as plain data, for tests to change."""

import json
from pathlib import Path

import pytest
import yaml

from quakebook.resources import examples

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


# The taller blocks differ from the lowest only in their number of storeys, and take long.
EXAMPLES = [name for name in examples() if not name.endswith(("4-storeys", "5-storeys"))]
ELSEWHERE = ("out of plane", "floor", "roof", "sliding", "settlement", "seismic bearing")
BY_HAND = (
    "drift_over_full_height",
    "low_strength",
    "floors_not_checked",
    "torsion_not_checked",
    "groundwater_not_given",
)


def shared(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"needs {name} from the shared material, which is not part of the project")
    return path


def example(name):
    """A shipped example, with its aliases expanded so that a change stays in one place."""
    return json.loads(json.dumps(yaml.safe_load(examples()[name].read_text(encoding="utf-8"))))


def write(folder, data, name="building.yaml"):
    path = Path(folder) / name
    path.write_text(yaml.dump(data, Dumper=yaml.CSafeDumper, sort_keys=False, allow_unicode=True), encoding="utf-8")
    return path


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def wall(name, direction, length, thickness, force, **more):
    sizes = {"length_m": length, "thickness_m": thickness, "axial_force_kN": force}
    return {"name": name, "direction": direction, "material": "brick", **sizes, **more}


def accepting(*doubts):
    return [{"name": code, "reason": "Test"} for code in doubts]


def cottage():
    """An invented house of two storeys, with one of everything, and the assumptions of a hand calculation."""
    return {
        "format": 1,
        "name": "Cottage",
        "site": {"a_gR_m_s2": 0.8, "ground_type": "B"},
        "knowledge_level": "KL2",
        "consequence_class": "CC2",
        "diaphragm": "flexible",
        "occupancy": {"dwellings": 4},
        "accepted": accepting(*BY_HAND),
        "verified_elsewhere": [{"name": "another calculation", "checks": [*ELSEWHERE, "foundation"]}],
        "materials": {"brick": {"f_m_MPa": 5.0, "f_vm0_MPa": 0.2, "E_MPa": 1200, "G_MPa": 480, "gamma_M": 1.67}},
        "storeys": [{"name": "EG", "height_m": 3.2, "mass_t": 140}, {"name": "OG", "height_m": 3.0, "mass_t": 110}],
        "walls": [
            wall("N1", "x", 5.0, 0.38, 450, line="N"),
            wall("N2", "x", 2.5, 0.38, 280, line="N"),
            wall("S", "x", 7.0, 0.38, 700),
            wall("E", "y", 8.0, 0.30, 520),
            wall("W", "y", 7.5, 0.30, 500),
        ],
        "mass_shares": {"N": 0.5, "S": 0.5, "E": 0.5, "W": 0.5},
        "foundations": [
            {
                "name": "strip",
                "width_m": 0.8,
                "depth_m": 0.9,
                "soil": {"friction_angle_deg": 30, "unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 18},
                "loads": {"permanent_kN_m": 120, "imposed_kN_m": 20, "snow_kN_m": 4, "wind_kN_m": 2},
            }
        ],
        "slabs": [
            {
                "name": "ceiling",
                "span_m": 4.0,
                "effective_depth_m": 0.15,
                "A_s_cm2_m": 6.0,
                "f_ck_MPa": 16,
                "f_yk_MPa": 500,
                "permanent_kN_m2": 6.0,
                "imposed_kN_m2": 2.0,
            }
        ],
    }
