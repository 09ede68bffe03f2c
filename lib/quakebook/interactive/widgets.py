"""One small widget for the idea of each calculation notebook. Each offers the member that governs first."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.n2 import Oscillator
from quakebook.analysis.earthquake.patterns import shaped_pattern
from quakebook.analysis.earthquake.walls import WallCapacity
from quakebook.analysis.members.footings import FoundationResult, check_foundation
from quakebook.analysis.members.slabs import SlabActions, SlabResult, check_slab
from quakebook.formulas import modal
from quakebook.formulas import wall as wall_formulas
from quakebook.formulas.arrays import M2_PER_CM2, array
from quakebook.glossary import LABELS, WORDS
from quakebook.interactive.live import Slider, Widget, for_members
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.footings import TakeDown
from quakebook.structure.given import Factors
from quakebook.structure.masses import Masses
from quakebook.typeset.blocks import Block
from quakebook.typeset.charts import Chart, Series, charted, series

Offers = Iterator[tuple[Value, Widget]]
_HEIGHT, _MASS = msg("Height z [m]"), msg("Mass [t]")


def _marked(name: Message | str, x: Iterable[float], y: Iterable[float], at: float, value: float) -> tuple[Series, ...]:
    return series(name, x, y, "main"), series("", [at], [value], "point")


@for_members("patterns.linear.masses")
def top_mass(masses: Masses) -> Offers:
    added = Slider(LABELS["added_mass_t"], 0, round(0.3 * masses.total), 1, 0, "t")
    yield from (
        (each.name, Widget(partial(_top_mass, masses, each.z), {"added": added})) for each in masses.levels[::-1]
    )


def _top_mass(masses: Masses, at: float, added: float) -> list[Block]:
    z, before = array([(level.z, level.mass) for level in masses.levels]).T
    m = before + added * (z == at)
    centres = [float(modal.resultant_height(each, modal.uniform_shape(z), z)) for each in (before, m)]
    caption = msg(
        "The mass grows by {growth:.1f} %, and its centre moves from {before:.2f} m to {after:.2f} m.",
        growth=100 * added / masses.total, before=centres[0], after=centres[1],
    )  # fmt: skip
    return charted(
        caption, Chart(_MASS, _HEIGHT, (series(msg("unchanged"), before, z), series(msg("changed"), m, z, "steps")))
    )


@for_members("patterns.linear.masses")
def displacement_shape(masses: Masses) -> Offers:
    yield "", Widget(partial(_displacement_shape, masses), {"exponent": Slider(msg("exponent of z/H"), 0, 2, 0.1, 1)})


def _displacement_shape(masses: Masses, exponent: float) -> list[Block]:
    z = masses.z
    pattern = shaped_pattern("", masses, modal.linear_shape(z, masses.H) ** exponent)
    caption = msg(
        "m* = {m:.0f} t, Γ = {gamma:.3f}. The effective mass Γ·m* is {share:.0f} % of the whole.",
        m=pattern.m_star, gamma=pattern.gamma, share=100 * pattern.gamma * pattern.m_star / masses.total,
    )  # fmt: skip
    shape = Chart(msg("Displacement shape φ"), _HEIGHT, (series("", pattern.phi, z, "steps"),))
    products = (series(symbols("m"), pattern.m, z), series(symbols("m·φ"), pattern.m_phi, z, "steps"))
    return charted(caption, shape, Chart(_MASS, _HEIGHT, products))


@for_members("patterns.linear.masses")
def attic_resultant(masses: Masses) -> Offers:
    mass = Slider(msg("attic mass"), 0, round(0.2 * masses.total), 1, round(0.03 * masses.total), "t")
    height = Slider(LABELS["height_m"], 0, 6, 0.1, 3, "m")
    yield "", Widget(partial(_attic_resultant, masses), {"mass": mass, "height": height})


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
    return charted(symbols("H_0 = {H0:.2f} m, Γ = {gamma:.3f}", H0=H0[-1], gamma=gamma[-1]), *charts)


@for_members("by_hand.SD")
def compressed_length(earthquake: Earthquake) -> Offers:
    for system in sorted(earthquake.systems, key=lambda system: system.alpha):
        for wall in sorted(system.walls, key=lambda wall: wall.name != system.governing) if system.curve else ():
            V = Slider(msg("shear force V"), 0, round(_overturning(wall), 1), 0.1, 0, "kN")
            yield (wall.name, WORDS[wall.pattern.name]), Widget(partial(_compressed_length, wall), {"V": V})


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
    return charted(caption, left, Chart(force, symbols("[kN]"), resistance))


@for_members("by_hand.SD")
def trial_acceleration(earthquake: Earthquake) -> Offers:
    for system in sorted(earthquake.systems, key=lambda system: system.alpha):
        if one := system.oscillator:
            most = round(1.5 * max(one.a_g_max, one.action.a_g), 1)
            a_g = Slider(symbols("a_g"), 0.01, most, 0.01, one.action.a_g, "m/s²")
            yield system.title, Widget(partial(_trial_acceleration, one, most), {"a_g": a_g})


def _trial_acceleration(one: Oscillator, most: float, a_g: float) -> list[Block]:
    tried, trial = np.linspace(0, most, 40), one.trial(a_g)
    demand = _marked(msg("demand"), tried, [1000 * one.trial(each).needed for each in tried], a_g, 1000 * trial.needed)
    caption = msg(
        "q_u = {q:.2f}. The demand is {needed:.1f} mm, and the capacity {d_u:.1f} mm.",
        q=trial.q_u, needed=1000 * trial.needed, d_u=1000 * one.d_u,
    )  # fmt: skip
    lines = (*demand, series(symbols("d_u"), [0, most], [1000 * one.d_u] * 2))
    return charted(caption, Chart(symbols("a_g [m/s²]"), msg("Top displacement d [mm]"), lines))


@for_members("members.foundations")
def footing(results: dict[str, FoundationResult]) -> Offers:
    for each in sorted(results.values(), key=lambda each: -each.utilisation):
        given = each.foundation
        width = Slider(LABELS["width_m"], 0.3, round(2 * given.width, 1), 0.05, given.width, "m")
        phi = Slider(LABELS["friction_angle_deg"], 15, 42, 0.5, given.soil.friction_angle_deg or 25, "°")
        yield given.name, Widget(partial(_footing, each.take_down, each.factors), {"width": width, "phi": phi})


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
    return charted(symbols("{name}: η = {eta:.3f}", name=given.name, eta=eta), *charts)


@for_members("members.slabs")
def reinforcement(results: dict[str, SlabResult]) -> Offers:
    for each in sorted(results.values(), key=lambda each: -each.bending_utilisation):
        given = round(each.A_s / M2_PER_CM2, 6)
        A_s = Slider(symbols("A_s"), 0.1, math.ceil(8 * given), 0.1, given, "cm²")
        yield each.slab.name, Widget(partial(_reinforcement, each.actions, 8 * given), {"A_s": A_s})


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
    return charted(
        caption,
        Chart(steel, symbols("M [kNm]"), (*moments, series(msg("action"), ends, [actions.M_Ed] * 2))),
        Chart(steel, symbols("V [kN]"), (*shears, series(msg("action"), ends, [actions.V_Ed] * 2))),
    )
