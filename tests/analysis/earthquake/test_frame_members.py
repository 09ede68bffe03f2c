"""The members of the frame, each against a closed form or another method."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize

from buildings import cottage, wall
from drawn_houses import box, floor, framed, house, part, rectangle
from drawn_houses import wall as drawn_wall
from quakebook.analysis.result import VariantResult
from quakebook.formulas import concrete_wall, frame_members, steel
from quakebook.formulas import wall as formulas
from random_frames import CONCRETE, STEEL_FRAME

CF, F_D, F_VD0 = 1.2, 5000 / 1.2, 200 / (1.2 * 1.67)
FIRST_ORDER = {"second_order": False}


def pushed(variant, line, pattern="linear", sign=1):
    found = VariantResult(variant).earthquake.frames
    return next(each for each in found if (each.line, each.pattern.name, each.sign) == (line, pattern, sign))


def member(one, kind):
    index = next(index for index, each in enumerate(one.model.parts) if each.kind == kind)
    return {
        key: values[index]
        for key, values in vars(one.model.frame.members).items()
        if key in frame_members.Member._fields
    }


@pytest.mark.parametrize("seed", range(25))
def test_the_response_is_the_nearest_admissible_state(seed):
    random = np.random.default_rng(seed)
    k, e, S, trial = random.uniform(0.5, 5, 3), random.uniform(0.2, 2), random.uniform(0.1, 2), random.uniform(-3, 3, 3)
    limits = [lambda x, i=i, j=j: e * x[0] - i * x[1] - j * x[2] for i in (1, -1) for j in (1, -1)]
    limits += [lambda x, i=i: S - i * x[1] for i in (1, -1)]
    constraints = [{"type": "ineq", "fun": each} for each in limits]
    best = minimize(lambda x: ((x - trial) ** 2 / k) @ [1, 2, 2], [1, 0, 0], constraints=constraints, tol=1e-13)
    assert frame_members.response(*trial, k, e, S)[:3] == approx(best.x, abs=1e-5)


def test_diagonal_cracking_gives_the_published_strength():
    """Bertin 2015, 4.3: 1.2 MPa on top and the wall's own weight, with τ_0 = 0.1 MPa."""
    N = (1200 + 24 * 3.0) * 1.5 * 0.38
    assert formulas.diagonal_cracking(N, 1.5, 0.38, 3.0, np.inf, 0.0, 150.0) == approx(175.501, abs=0.001)


def listed(x_wall, storeys, **more):
    walls = [x_wall, wall("Y", "y", 8, 0.3, 600)]
    return (
        cottage()
        | {"method": {"model": "equivalent_frame"}, "mass_shares": {}, "walls": walls, "storeys": storeys}
        | more
    )


def test_a_material_can_crack_diagonally_in_place_of_annex_c(load_data):
    data = listed(wall("X", "x", 8, 0.4, 1600), [{"name": "EG", "height_m": 3, "mass_t": 50}])
    by_code = pushed(load_data(data).existing, "X").curve.F_y
    data["materials"]["brick"] |= {"shear_rule": "diagonal_cracking", "f_t_MPa": 0.6, "interlock": 0.5}
    assert by_code == approx(0.065 * F_D / 1.67 * 3.2, rel=1e-3)
    stepped = 3.2 * (F_VD0 + 0.577 * 500) / (1 + 0.577 * 0.5)
    assert pushed(load_data(data).existing, "X").curve.F_y == approx(stepped, rel=1e-3)


def test_a_slip_does_not_turn_the_storeys_above(load_data):
    """The top moves by the ground storey's drift, and by what four storeys bend and shear elastically."""
    storeys = [{"name": f"S{i}", "height_m": 3, "mass_t": 10} for i in range(4)]
    one = pushed(load_data(listed(wall("X", "x", 8, 0.4, 1200), storeys)).existing, "X", "uniform")
    V, EI, GA = one.curve.F_y, 1.2e6 * 0.4 * 8**3 / 12, 4.8e5 * 3.2 / 1.2

    def moment(z):
        return sum(V / 4 * max(level - z, 0) for level in (3, 6, 9, 12))

    turn = quad(moment, 0, 3)[0] / EI
    above = quad(lambda z: moment(z) * (12 - z), 3, 12, points=(6, 9))[0] / EI + V * 3 * (0.75 + 0.5 + 0.25) / GA
    assert one.push.mode == "shear"
    assert one.curve.d_u == approx((0.004 + turn / 2) * 3 + turn * 9 + above, rel=0.005)


def test_second_order_effects_take_the_weight_over_the_height_off_the_curve(load_data):
    data = listed(wall("X", "x", 0.4, 0.5, 100), [{"name": "EG", "height_m": 3, "mass_t": 4}])
    data["method"]["second_order"] = True
    data["materials"]["brick"] |= {"shear_rule": "diagonal_cracking", "f_t_MPa": 2}
    one = pushed(load_data(data).existing, "X")
    M_u, (d, F) = 100 * 0.2 * (1 - 1.15 * 100 / (0.2 * F_D)), (one.push.d[-3:], one.push.F[-3:])
    assert F[-1] < 0.9 * one.curve.F_y
    assert approx((M_u - 4 * 9.81 * d) / 3, rel=3e-3) == F


def hut(**of_front):
    """One storey. Its short front wall has a long wall at each end, and the joists do not rest on it."""
    corners = rectangle(0, 0, 2, 12)
    names, ends = ("front", "E", "back", "W"), zip(corners, corners[1:] + corners[:1], strict=True)
    walls = [drawn_wall(name, *each, 0.2) for name, each in zip(names, ends, strict=True)]
    data = house([{"name": "EG", "height_m": 4}], walls=walls, floors=[floor("F", ["EG"], corners, 3, 0, span_deg=0)])
    part(data, "front").update(of_front)
    data["materials"]["brick"] |= {"shear_rule": "diagonal_cracking", "f_t_MPa": 2, "f_vm0_MPa": 1}
    return framed(data, **FIRST_ORDER) | {"factors": {"theta_limit": 0.3}}


def test_a_wall_that_rocks_lifts_its_flange(load_data):
    """Its heel lifts 0.9 m of the long wall. At its toe the other long wall holds up as much of its own weight."""
    own, D = 0.2 * 20 * 4, 2.0
    flange = (own + 3 * 1) * (4 / 5 + 0.1)
    free, bonded = (pushed(load_data(hut(bonded=each)).existing, "front").curve.F_y for each in (False, True))

    def strength(N):
        return N * D / 2 * (1 - 1.15 * N / (D * 0.2 * F_D)) / 4

    assert free == approx(strength(own * D), rel=2e-3)
    assert strength(own * D + flange) + flange * D / 2 / 4 == approx(bonded, rel=0.015)


def with_door(spandrels=None, **opening):
    data = box()
    door = {"from_m": 4, "width_m": 2, "height_m": 2, "in_storeys": ["OG"]}
    part(data, "S").update({"openings": [door | opening]}, **({"spandrels": spandrels} if spandrels else {}))
    data["materials"]["brick"] |= {"unit_type": "solid"}
    return framed(data)


@pytest.mark.parametrize(("lintel", "residual"), [(None, 0.1), ("timber", 0.4), ("steel", 0.6)])
def test_an_untied_spandrel_has_the_strength_of_its_bond(load_data, lintel, residual):
    one = pushed(load_data(with_door(lintel and {"kind": "masonry", "lintel": lintel})).existing, "S")
    upper = [each.pier for each in one.model.parts if each.pier and each.wall == "S" and each.patch.storey]
    f_t, f_h = 0.577 * np.mean([each.N / (4 * 0.5) for each in upper]) / 2 / CF, 0.85 * 0.5 * F_D
    x = brentq(lambda x: f_h * x - f_t * (1 - x), 0, 1)
    found = member(one, "spandrel")
    assert (found["length"], found["depth"], found["residual"]) == approx((2, 1, residual))
    assert found["lever"] == approx(f_h * x * 0.5 * 0.5)
    assert found["V_u"] == approx(1 * 0.5 / 1.5 * F_VD0 / 1.577)


def test_a_tie_never_weakens_a_spandrel_and_counts_only_in_its_storeys(load_data):
    def moment(**tie):
        return member(pushed(load_data(with_door({"kind": "tied", **tie} if tie else None)).existing, "S"), "spandrel")[
            "lever"
        ]

    assert moment(tie_strength_kN=1) == moment(tie_strength_kN=100, in_storeys=["EG"]) == moment()
    assert moment(tie_strength_kN=100) == approx(100 * 0.5 * (1 - 100 / (0.85 * 0.5 * F_D * 0.5)))


@pytest.mark.parametrize("lintel", ["arch", "steel"])
def test_a_spandrel_fades_to_what_its_lintel_leaves(load_data, lintel):
    """Two slender piers rock, and its shear V adds V times the distance between their toes to their moments."""
    door = {"from_m": 0.6, "width_m": 1.0, "height_m": 2.5}
    x_wall = wall("X", "x", 2.2, 0.4, 200, openings=[door], spandrels={"kind": "masonry", "lintel": lintel})
    data = listed(x_wall, [{"name": "EG", "height_m": 3, "mass_t": 1}], factors={"flexure_drift": 0.03})
    data["materials"]["brick"] |= {"shear_rule": "diagonal_cracking", "f_t_MPa": 2, "f_vm0_MPa": 0.02, "interlock": 0.2}
    one = pushed(load_data(data).existing, "X")

    def strength(V):
        return (sum(N * 0.3 * (1 - 1.15 * N / (0.24 * F_D)) for N in (100 - V, 100 + V)) + 1.6 * V) / 3

    V = 0.5 * 0.4 / 1.5 * F_VD0 / 10 / (1 + 0.577 * 0.2)
    assert one.push.F[-1] == approx(strength(V * {"arch": 0.1, "steel": 0.6}[lintel]), rel=3e-3)
    assert member(one, "spandrel")["V_u"] == approx(V)


@pytest.mark.parametrize("closed", [False, True])
def test_a_frame_in_an_opening_sways_like_a_portal(load_data, closed):
    """By the slope-deflection equations, for HEB 200 with I = 5696 cm⁴ and W = 569.6 cm³."""
    EI, h, b = 210e6 * 5696e-8, 2.0, 3.0
    rho = h / b
    k = 24 * EI / h**3 / (1 + 1 / rho) if closed else 6 * EI / h**3 * 2 * rho / (2 * rho + 1)
    assert 1 / steel.portal_flexibility(h, b, EI, np.inf, closed=closed) == approx(k)
    data = with_door(width_m=b, frame=STEEL_FRAME | {"closed": closed})
    found = member(pushed(load_data(data).existing, "S"), "frame")
    assert found["V_u"] == approx((4 if closed else 2) * 569.6e-6 * 235e3 / h, rel=0.005)
    in_shear = 2 * 0.5**2 * h + (2 * (h / 2 / b) ** 2 if closed else (h / b) ** 2) * b
    assert found["GA"] / 1.2 / h == approx(1 / (1 / k + in_shear / (81e6 * 0.17 * 0.009)), rel=0.005)


def test_a_frame_adds_its_shear_to_the_piers_beside_it(load_data):
    """It is light, so that its overturning leaves their axial forces as they are."""
    light = {"section": {"profile": "HEB 100", "f_y_MPa": 150}, "closed": True}

    def peak(**frame):
        data = with_door({"kind": "link"}, from_m=0.3, width_m=9.4, in_storeys=["EG"], **frame)
        data["factors"] = {"shear_drift": 0.03, "flexure_drift": 0.03, "opening_frame_drift": 0.03}
        part(data, "S").update(thickness_m=0.9, bonded=False)
        return pushed(load_data(framed(data, **FIRST_ORDER)).existing, "S").curve.F_y

    assert peak(frame=light) - peak() == approx(4 * 89.9e-6 * 150e3 / 2, rel=0.02)


@pytest.mark.parametrize("N", [0, 400, 2500])
def test_a_concrete_wall_bends_like_its_fibres(N):
    D, t, f_c, f_y, mesh, bars = 4.0, 0.2, 25e3, 5e5, 5.2e-4, 6e-4
    y = (np.arange(4000) + 0.5) * D / 4000
    places, areas = np.append(y, [0.1 * D, 0.9 * D]), np.append(np.full(4000, mesh * D / 4000), [bars, bars])

    def forces(x):
        ratio = np.clip(0.0035 * (x - y) / x / 0.002, 0, 1)
        own = np.append(f_c * (2 * ratio - ratio**2) * t * D / 4000, [0, 0])
        return own + areas * np.clip(200e6 * 0.0035 * (x - places) / x, -f_y, f_y)

    x = brentq(lambda x: forces(x).sum() - N, 0.01, D)
    found = concrete_wall.bending(N, D, t, f_c, mesh * D * f_y, 2 * bars * f_y)
    assert found.M_u == approx(forces(x) @ (D / 2 - places), rel=0.03)


def test_the_moment_curvature_law_is_that_of_eurocode_2():
    M, M_cr, EI, EI_cracked = np.array([50.0, 100, 150, 400]), 100.0, 1e6, 1e5
    zeta = np.maximum(1 - (M_cr / M) ** 2, 0)
    assert concrete_wall.moment_at(zeta * M / EI_cracked + (1 - zeta) * M / EI, M_cr, EI, EI_cracked) == approx(M)


def of_concrete(**concrete):
    data = hut(concrete=CONCRETE | concrete)
    del part(data, "front")["material"]
    return data


def test_a_concrete_wall_cracks_and_then_yields(load_data):
    one = pushed(load_data(of_concrete()).existing, "front")
    EI, GA = 31.476e6 * 0.2 * 2**3 / 12, 0.5 * 31.476e6 / 2.4 * 0.4 / 1.2
    M_u = concrete_wall.bending(25 * 0.2 * 2 * 4, 2, 0.2, 25e3, 520, 600).M_u
    assert one.curve.k_initial == approx(1 / (4**3 / (3 * EI) + 4 / GA), rel=2e-3)
    assert (one.curve.F_y, one.push.mode) == (approx(M_u / 4, rel=2e-3), "flexure")
    # Fully cracked, it would yield at κ_y·h²/3.
    assert 0.6 < np.interp(0.999 * one.curve.F_y, one.push.F[:-1], one.push.d[:-1]) / (0.005 / 2 * 16 / 3) < 1.05


def test_a_concrete_wall_on_a_brick_cellar_rocks(load_data):
    data = of_concrete()
    data["storeys"].insert(0, {"name": "KG", "height_m": 2.5, "cellar": True})
    part(data, "F")["in_storeys"].append("KG")
    data["geometry"]["walls"].append(drawn_wall("under", (0, 0), (2, 0), {"KG": 0.5}))
    part(data, "front")["thickness_m"] = {"EG": 0.2}
    assert pushed(load_data(data).existing, "front").curve.F_y == approx(25 * 0.2 * 2 * 4 * 1 / 4, rel=0.01)


def test_only_the_weight_on_it_holds_a_frame_down(load_data):
    data = with_door({"kind": "link"}, from_m=0.3, width_m=9.4, in_storeys=["EG"])
    part(data, "S").update(bonded=False)
    part(data, "S")["openings"][0]["frame"] = {"section": {"profile": "HEB 300", "f_y_MPa": 460, "number": 6}}
    data["materials"]["brick"] |= {"f_m_MPa": 40, "f_vm0_MPa": 2}
    one = pushed(load_data(framed(data, **FIRST_ORDER)).existing, "S")
    weight = sum(each.pier.N for each in one.model.parts if each.pier and not each.patch.storey)
    assert 0.8 < one.curve.F_y / (weight * 5 / one.pattern.H0) <= 1


def test_a_concrete_wall_breaks_at_the_shear_of_its_mesh(load_data):
    one = pushed(load_data(of_concrete(horizontal_cm2_m=1)).existing, "front")
    assert (one.curve.F_y, one.push.mode) == (approx(1e-4 * 0.81 * 2 * 5e5 / 1.15, rel=4e-3), "shear")
