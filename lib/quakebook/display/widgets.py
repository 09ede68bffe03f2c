"""One small widget for the idea of each calculation notebook. Each works on the existing building."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from quakebook import analysis
from quakebook.analysis.earthquake import weakest
from quakebook.analysis.foundations import check_foundation
from quakebook.analysis.n2 import Oscillator
from quakebook.analysis.patterns import shaped_pattern
from quakebook.analysis.slabs import SlabActions, check_slab
from quakebook.analysis.walls import WallCapacity
from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Figure
from quakebook.display.figures.charts import Chart, Series, line_charts, series
from quakebook.display.live import Slider, live
from quakebook.display.text import symbols
from quakebook.formulas import modal
from quakebook.formulas import wall as wall_formulas
from quakebook.formulas.arrays import M2_PER_CM2, array
from quakebook.messages import Message, msg
from quakebook.structure.building import Building
from quakebook.structure.footings import TakeDown
from quakebook.structure.given import Factors
from quakebook.structure.masses import Masses

_HEIGHT, _MASS = msg("Height z [m]"), msg("Mass [t]")


def _figure(caption: Message, *charts: Chart) -> list[Block]:
    return [Figure(caption, line_charts, charts)]


def _marked(name: Message | str, x: Iterable[float], y: Iterable[float], at: float, value: float) -> tuple[Series, ...]:
    return series(name, x, y, "main"), series("", [at], [value], "point")


def top_mass(building: Building) -> None:
    if (masses := analysis.level_masses(building.existing)).levels:
        live(partial(_top_mass, masses), added=Slider(LABELS["added_mass_t"], 0, round(0.3 * masses.total), 1, 0, "t"))


def _top_mass(masses: Masses, added: float) -> list[Block]:
    z, before = array([(level.z, level.mass) for level in masses.levels]).T
    m = before + added * (z == masses.H)
    centres = [float(modal.resultant_height(each, modal.uniform_shape(z), z)) for each in (before, m)]
    caption = msg(
        "The mass grows by {growth:.1f} %, and its centre rises from {before:.2f} m to {after:.2f} m.",
        growth=100 * added / masses.total, before=centres[0], after=centres[1],
    )  # fmt: skip
    return _figure(
        caption, Chart(_MASS, _HEIGHT, (series(msg("unchanged"), before, z), series(msg("changed"), m, z, "steps")))
    )


def displacement_shape(building: Building) -> None:
    if (masses := analysis.level_masses(building.existing)).levels:
        live(partial(_displacement_shape, masses), exponent=Slider(msg("exponent of z/H"), 0, 2, 0.1, 1))


def _displacement_shape(masses: Masses, exponent: float) -> list[Block]:
    z = masses.z
    pattern = shaped_pattern("", masses, modal.linear_shape(z, masses.H) ** exponent)
    caption = msg(
        "m* = {m:.0f} t, Γ = {gamma:.3f}. The effective mass Γ·m* is {share:.0f} % of the whole.",
        m=pattern.m_star, gamma=pattern.gamma, share=100 * pattern.gamma * pattern.m_star / masses.total,
    )  # fmt: skip
    shape = Chart(msg("Displacement shape φ"), _HEIGHT, (series("", pattern.phi, z, "steps"),))
    products = (series(symbols("m"), pattern.m, z), series(symbols("m·φ"), pattern.m_phi, z, "steps"))
    return _figure(caption, shape, Chart(_MASS, _HEIGHT, products))


def attic_resultant(building: Building) -> None:
    if (masses := analysis.level_masses(building.existing)).levels:
        mass = Slider(msg("attic mass"), 0, round(0.2 * masses.total), 1, round(0.03 * masses.total), "t")
        live(partial(_attic_resultant, masses), mass=mass, height=Slider(LABELS["height_m"], 0, 6, 0.1, 3, "m"))


def _attic_resultant(masses: Masses, mass: float, height: float) -> list[Block]:
    z = np.append(masses.z, masses.H + height)
    tried = np.append(np.linspace(0, 0.2 * masses.total, 21), mass)
    m = array([[*masses.m, each] for each in tried])
    phi = modal.linear_shape(z, masses.H)
    H0, gamma = modal.resultant_height(m, phi, z), modal.transformation_factor(m, phi)
    changes = {"H_0": 100 * (H0 / H0[0] - 1), "Γ": 100 * (gamma / gamma[0] - 1)}
    charts = (
        Chart(_MASS, msg("Change [%]"), _marked("", tried[:-1], change[:-1], mass, change[-1]), symbols(name))
        for name, change in changes.items()
    )
    return _figure(symbols("H_0 = {H0:.2f} m, Γ = {gamma:.3f}", H0=H0[-1], gamma=gamma[-1]), *charts)


def compressed_length(building: Building) -> None:
    result = analysis.hand_method(building.existing, *analysis.walls_of(building.existing))
    if result and (system := weakest(result.systems)).curve:
        wall = next(wall for wall in system.walls if wall.name == system.governing)
        live(
            partial(_compressed_length, wall),
            V=Slider(msg("shear force V"), 0, round(_overturning(wall), 1), 0.1, 0, "kN"),
        )


def _overturning(wall: WallCapacity) -> float:
    return wall.section.N * wall.wall.length / (2 * wall.section.H0)


def _compressed_length(wall: WallCapacity, V: float) -> list[Block]:
    at, D = wall.section, wall.wall.length
    forces = np.append(np.linspace(0, _overturning(wall), 80), V)
    lengths = wall_formulas.compressed_length(forces, at.N, D, at.H0)
    carried = wall_formulas.shear_on(lengths, at.N, at.t, at.f_v0, at.f_cap)
    caption = msg(
        "Wall {wall}: D′ = {length:.2f} m of {D:.2f} m carries {carried:.1f} kN. "
"Force and resistance meet at {V_s:.1f} kN.",
        wall=wall.name, length=lengths[-1], D=D, carried=carried[-1], V_s=at.V_s,
    )  # fmt: skip
    force = symbols("V [kN]")
    resistance = (
        *_marked(msg("resistance"), forces[:-1], carried[:-1], V, carried[-1]),
        series(symbols("V"), forces[:-1], forces[:-1]),
    )
    left = Chart(force, symbols("D′ [m]"), _marked("", forces[:-1], lengths[:-1], V, lengths[-1]))
    return _figure(caption, left, Chart(force, symbols("[kN]"), resistance))


def trial_acceleration(building: Building) -> None:
    result = analysis.hand_method(building.existing, *analysis.walls_of(building.existing))
    if result and (one := result.governing.oscillator):
        most = round(1.5 * max(one.a_g_max, one.action.a_g), 1)
        live(
            partial(_trial_acceleration, one, most),
            a_g=Slider(symbols("a_g"), 0.01, most, 0.01, one.action.a_g, "m/s²"),
        )


def _trial_acceleration(one: Oscillator, most: float, a_g: float) -> list[Block]:
    tried, trial = np.linspace(0, most, 40), one.trial(a_g)
    demand = _marked(msg("demand"), tried, [1000 * one.trial(each).needed for each in tried], a_g, 1000 * trial.needed)
    caption = msg(
        "q_u = {q:.2f}. The demand is {needed:.1f} mm, and the capacity {d_u:.1f} mm.",
        q=trial.q_u, needed=1000 * trial.needed, d_u=1000 * one.d_u,
    )  # fmt: skip
    lines = (*demand, series(symbols("d_u"), [0, most], [1000 * one.d_u] * 2))
    return _figure(caption, Chart(symbols("a_g [m/s²]"), msg("Top displacement d [mm]"), lines))


def footing(building: Building) -> None:
    for loads in list(building.existing.footings.values())[:1]:
        first = loads.foundation
        width = Slider(LABELS["width_m"], 0.3, round(2 * first.width, 1), 0.05, first.width, "m")
        phi = Slider(LABELS["friction_angle_deg"], 15, 42, 0.5, first.soil.friction_angle_deg or 25, "°")
        live(partial(_footing, loads, building.existing.factors), width=width, phi=phi)


def _footing(loads: TakeDown, factors: Factors, width: float, phi: float) -> list[Block]:
    given = loads.foundation

    def utilisation(b: float, angle: float) -> float:
        changed = replace(given, width=b, soil=given.soil.model_copy(update={"friction_angle_deg": angle}))
        return check_foundation(replace(loads, foundation=changed), factors).utilisation

    widths, angles, eta = (
        np.linspace(0.6 * width, 1.6 * width, 12),
        np.linspace(phi - 5, phi + 5, 11),
        utilisation(width, phi),
    )
    sweeps = (
        (symbols("b [m]"), widths, [utilisation(each, phi) for each in widths], width),
        (symbols("φ [°]"), angles, [utilisation(width, each) for each in angles], phi),
    )
    charts = (
        Chart(name, symbols("η"), (*_marked("", x, y, at, eta), series("", [x[0], x[-1]], [1, 1])))
        for name, x, y, at in sweeps
    )
    return _figure(symbols("{name}: η = {eta:.3f}", name=given.name, eta=eta), *charts)


def reinforcement(building: Building) -> None:
    for actions in list(analysis.slab_actions(building.existing).values())[:1]:
        given = round(actions.slab.A_s / M2_PER_CM2, 6)
        live(
            partial(_reinforcement, actions, 8 * given),
            A_s=Slider(symbols("A_s"), 0.1, math.ceil(8 * given), 0.1, given, "cm²"),
        )


def _reinforcement(actions: SlabActions, most: float, A_s: float) -> list[Block]:
    areas = [*np.linspace(0.1, most, 25), A_s]
    *sweep, now = (check_slab(replace(actions, slab=replace(actions.slab, A_s=area * M2_PER_CM2))) for area in areas)
    steel, ends = symbols("A_s [cm²]"), [0, most]
    moments = _marked(msg("resistance"), areas[:-1], [each.M_Rd for each in sweep], A_s, now.M_Rd)
    shears = _marked(msg("resistance"), areas[:-1], [each.V_Rd for each in sweep], A_s, now.V_Rd)
    caption = symbols(
        "x = {x:.3f} m, η_M = {M:.3f}, η_V = {V:.3f}",
        x=now.provided.x,
        M=now.bending_utilisation,
        V=now.shear_utilisation,
    )
    return _figure(
        caption,
        Chart(steel, symbols("M [kNm]"), (*moments, series(msg("action"), ends, [actions.M_Ed] * 2))),
        Chart(steel, symbols("V [kN]"), (*shears, series(msg("action"), ends, [actions.V_Ed] * 2))),
    )
