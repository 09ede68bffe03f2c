"""Slabs against structuralcodes, which works in N and mm."""

import math

import pytest
from shapely import Polygon
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

import quakebook
from buildings import cottage
from quakebook.analysis.checks import overall_status

RIBBED = {
    "name": "slab",
    "span_m": 5.0,
    "rib_spacing_m": 0.6,
    "rib_width_m": 0.1,
    "flange_thickness_m": 0.05,
    "effective_depth_m": 0.25,
    "A_s_cm2": 2.0,
    "f_ck_MPa": 16,
    "f_yk_MPa": 500,
    "permanent_kN_m2": 5.0,
    "imposed_kN_m2": 2.0,
}


@pytest.fixture
def check(load_data):
    def checked(slab=RIBBED, factors=None, **changes):
        data = {"format": 1, "name": "Slab", "slabs": [slab | changes], "factors": factors or {}}
        (result,) = quakebook.assess(load_data(data)).variants["existing"].members["slabs"].values()
        return result

    return checked


def codes(result):
    return {note.code for note in result.notes}


def strength(A_s_cm2, b=600, b_w=100, h_f=50, d=250, alpha_cc=1.0, eps_su=1.0):
    """M_Rd in kNm."""
    half = [(b / 2, 0), (b / 2, -h_f), (b_w / 2, -h_f), (b_w / 2, -d - 30)]
    outline = Polygon([(-y, z) for y, z in half] + half[::-1])
    concrete = GenericMaterial(2400, ParabolaRectangle(alpha_cc * 16 / 1.5))
    steel = GenericMaterial(7850, ElasticPlastic(200_000, 500 / 1.15, eps_su=eps_su))
    geometry = SurfaceGeometry(outline, concrete, concrete=True)
    geometry = add_reinforcement(geometry, (0, -d), math.sqrt(400 * A_s_cm2 / math.pi), steel)
    return abs(BeamSection(geometry).section_calculator.calculate_bending_strength().m_y) / 1e6


@pytest.mark.parametrize(
    ("A_s", "in_web", "yields"), [(2.0, False, True), (5.5, False, True), (8.0, True, True), (16.0, True, False)]
)
def test_bending(check, A_s, in_web, yields):
    result = check(A_s_cm2=A_s)
    assert result.M_Rd == pytest.approx(strength(A_s), rel=1e-4)
    assert (result.axis_in_web, result.provided.sigma_s > 434_000) == (in_web, yields)
    assert ("over_reinforced" in codes(result)) == (not yields)


@pytest.mark.parametrize("A_s", [1.0, 4.0, 7.0])
def test_bending_with_a_steel_strain_limit(check, A_s):
    result = check(factors={"alpha_cc": 0.85, "steel_strain_limit_permille": 10}, A_s_cm2=A_s)
    assert result.M_Rd == pytest.approx(strength(A_s, alpha_cc=0.85, eps_su=0.01), rel=1e-4)


def test_solid_slab(check):
    result = check(cottage()["slabs"][0])
    assert result.actions.M_Ed == pytest.approx((1.35 * 6 + 1.5 * 2) * 4**2 / 8)
    assert result.M_Rd == pytest.approx(strength(6.0, b=1000, b_w=1000, d=150), rel=1e-4)
    assert result.V_Rd == pytest.approx(ec2_2004.VRdc(16, 150, 600, 1000, 0, 1, 16 / 1.5) / 1000)
    assert overall_status(result.checks) == "passed"


@pytest.mark.parametrize(("imposed", "in_web"), [(2, False), (22, True)])
def test_the_required_steel_carries_the_moment(check, imposed, in_web):
    required = check(imposed_kN_m2=imposed).required
    assert (required.x > 0.05) == in_web
    M_Ed = (1.35 * 5 + 1.5 * imposed) * 0.6 * 5**2 / 8
    assert strength(1e4 * required.steel_area) == pytest.approx(M_Ed, rel=1e-4)


def test_a_moment_that_needs_compression_steel(check):
    result = check(imposed_kN_m2=40)
    assert (result.required, overall_status(result.checks)) == (None, "failed")
    assert "compression_steel_needed" in codes(result)


def test_effective_width_of_ribs_far_apart(check):
    assert check(rib_spacing_m=2.1, span_m=3).section.b_eff == pytest.approx(0.1 + 2 * (0.2 * 1.0 + 0.1 * 3))
    assert check(rib_spacing_m=3.1, span_m=2).section.b_eff == pytest.approx(0.1 + 2 * 0.2 * 2)


@pytest.mark.parametrize(("A_s", "d"), [(2.0, 0.25), (0.2, 0.25), (9.0, 0.25), (2.0, 0.12)])
def test_shear_without_stirrups(check, A_s, d):
    expected = ec2_2004.VRdc(16, 1000 * d, 100 * A_s, 100, 0, 1, 16 / 1.5) / 1000
    assert check(A_s_cm2=A_s, effective_depth_m=d).V_Rd == pytest.approx(expected)


@pytest.mark.parametrize("A_sw", [0.3, 0.57, 1.0, 4.0])
@pytest.mark.parametrize("cot_max", [5 / 3, 2.49])
def test_shear_with_stirrups_at_the_best_strut_angle(check, A_sw, cot_max):
    def resistance(cot):
        theta = math.degrees(math.atan(1 / cot))
        struts = ec2_2004.VRdmax(100, 225, 16, theta, 0, 1, 16 / 1.5)
        return min(ec2_2004.VRds(100 * A_sw, 150, 225, theta, 500), struts) / 1000

    best = max(resistance(1 + (cot_max - 1) * step / 2000) for step in range(2001))
    stirrups = {"A_sw_cm2": A_sw, "spacing_m": 0.15, "f_yk_MPa": 500}
    assert check(factors={"cot_theta_max": cot_max}, stirrups=stirrups).V_Rd == pytest.approx(best, rel=5e-4)


def test_stirrups_too_far_apart_do_not_count(check):
    result = check(stirrups={"A_sw_cm2": 1.0, "spacing_m": 0.2, "f_yk_MPa": 500})
    assert result.V_Rd == pytest.approx(ec2_2004.VRdc(16, 250, 200, 100, 0, 1, 16 / 1.5) / 1000)
    assert "stirrups_too_far_apart" in codes(result)


def test_shear_alone_fails_a_slab(check):
    result = check(A_s_cm2=3.0, imposed_kN_m2=3.5)
    assert result.bending_utilisation < 1 < result.shear_utilisation
    assert (overall_status(result.checks), codes(result)) == ("failed", {"shear_governs"})


def test_partial_and_line_loads_reach_one_rib(check):
    actions = check(
        partial_loads=[{"name": "bath", "from_m": 1.5, "to_m": 3.5, "permanent_kN_m2": 2, "imposed_kN_m2": 1}],
        line_loads=[
            {"name": "across", "at_m": 2.5, "permanent_kN_m": 4},
            {"name": "along", "along_span": True, "imposed_kN_m": 2},
        ],
    ).actions
    uniform, patch, point = (1.35 * 5 + 1.5 * 2) * 0.6 + 1.5 * 2, (1.35 * 2 + 1.5) * 0.6 * 2, 1.35 * 4 * 0.6
    assert actions.M_Ed == pytest.approx(uniform * 25 / 8 + patch * (2 * 5 - 2) / 8 + point * 5 / 4)
    assert actions.V_Ed == pytest.approx(uniform * (2.5 - 0.25) + patch / 2 + point / 2)


def test_a_narrow_load_beside_the_support_does_not_vanish_from_the_shear(check):
    """EN 1992-1-1, 6.2.2(6) keeps at least a quarter of it; only spread loads may be cut off at d."""
    wall = {"name": "wall", "from_m": 0.1, "to_m": 0.25, "permanent_kN_m2": 80}
    reaction = 1.35 * 80 * 0.15 * 0.6 * (1 - 0.175 / 5)
    assert check(partial_loads=[wall]).actions.V_Ed >= check().actions.V_Ed + 0.25 * reaction
