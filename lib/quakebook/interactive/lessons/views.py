"""The lessons' widgets, as plain functions of their sliders' values."""

import numpy as np

from quakebook.formulas import capacity, modal, wall
from quakebook.formulas.arrays import GRAVITY, Array, Values, array
from quakebook.formulas.spectrum import elastic_acceleration, spectral_displacement
from quakebook.interactive.lessons.models import A_G, DRIFTS, GROUND_B, MM_PER_M, flexure, shear, single_mass
from quakebook.interactive.live import Slider, Widget
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block
from quakebook.typeset.charts import Chart, charted, series

_PERIODS = np.linspace(0, 4, 161)


def _spectra(T: Values, a_g: float) -> tuple[Array, Array]:
    """S_e in m/s² and S_De in mm."""
    S_e = elastic_acceleration(T, a_g, GROUND_B)
    return S_e, array(MM_PER_M * spectral_displacement(S_e, T))


def spectrum(T: float, a_g: float) -> list[Block]:
    S_e, S_De = map(float, _spectra(T, a_g))
    charts = (
        Chart(symbols("T [s]"), symbols(axis), (
            series(symbols("a_g = {a_g:.2f} m/s²", a_g=a_g), _PERIODS, curve, "main"),
            series(msg("worked example"), _PERIODS, worked),
            series("", [T], [value], "point"),
        ))
        for axis, curve, worked, value in zip(
            ("S_e [m/s²]", "S_De [mm]"), _spectra(_PERIODS, a_g), _spectra(_PERIODS, A_G), (S_e, S_De), strict=True
        )
    )  # fmt: skip
    return charted(
        symbols("T = {T:.2f} s: S_e = {S_e:.2f} m/s², S_De = {S_De:.1f} mm", T=T, S_e=S_e, S_De=S_De), *charts
    )


def shape(exponent: float, top_mass: float) -> list[Block]:
    m, z = array([120, 110, top_mass]), array([3.5, 7.0, 10.5])
    phi = modal.linear_shape(z, z[-1]) ** exponent
    m_star, gamma = float(modal.equivalent_mass(m, phi)), float(modal.transformation_factor(m, phi))
    H0, shares, height = float(modal.resultant_height(m, phi, z)), 100 * m * phi / m_star, msg("Height z [m]")
    shapes = (
        series("", [0, *phi], [0, *z], "steps"),
        series(msg("single mass, at φ = 1/Γ"), [1 / gamma], [H0], "point"),
    )
    forces = (
        *(series("", [0, share], [level, level], "main") for share, level in zip(shares, z, strict=True)),
        series(symbols("H_0"), [0, 70], [H0, H0]),
    )
    return charted(
        symbols("m* = {m:.1f} t, Γ = {gamma:.3f}, H_0 = {H0:.2f} m", m=m_star, gamma=gamma, H0=H0),
        Chart(msg("Displacement shape φ"), height, shapes),
        Chart(msg("Share of the base shear m·φ / Σm·φ [%]"), height, forces),
    )


def failure_mode(D: float, N: float) -> list[Block]:
    t, H0, H = 0.3, 8.0, 12.0
    lengths = np.append(np.linspace(0.7, 5, 173), D)
    V_f, V_s = flexure(N, lengths, t, H0), shear(N, lengths, t, H0).least()
    d_u = MM_PER_M * wall.displacement_capacity(V_f, V_s, lengths, H0, H, *DRIFTS)
    caption = msg(
        "V_f = {V_f:.1f} kN, V_s = {V_s:.1f} kN: {mode} governs, and d_u = {d_u:.0f} mm.",
        V_f=V_f[-1], V_s=V_s[-1], mode=msg("flexure") if V_f[-1] < V_s[-1] else msg("shear"), d_u=d_u[-1],
    )  # fmt: skip
    forces = (
        series(symbols("V_s"), lengths[:-1], V_s[:-1], "main"),
        series(symbols("V_f"), lengths[:-1], V_f[:-1]),
        series("", [D], [min(V_f[-1], V_s[-1])], "point"),
    )
    limits = series("", lengths[:-1], d_u[:-1], "main"), series("", [D], [d_u[-1]], "point")
    return charted(
        caption,
        Chart(symbols("D [m]"), symbols("V [kN]"), forces),
        Chart(symbols("D [m]"), symbols("d_u [mm]"), limits),
    )


def target(a_g: float, F_y: float, d_y: float) -> list[Block]:
    one = single_mass(193, 1.36, F_y / d_y * MM_PER_M, d_y / MM_PER_M, 0.042)
    trial, tried, (S_e, S_De) = one.trial(a_g), np.linspace(0, 2, 41), _spectra(_PERIODS[_PERIODS <= 1.5], a_g)
    strength = one.F_y_star / one.m_star
    diagram = (
        series(msg("elastic spectrum"), S_De, S_e, "faint"),
        series(
            msg("capacity F*/m*"),
            MM_PER_M * array([0, one.d_y_star, one.d_u / one.gamma]),
            [0, strength, strength],
            "main",
        ),
        series(symbols("d*_et"), [MM_PER_M * trial.d_et_star], [trial.S_e], "ring"),
        series(symbols("d*_t"), [MM_PER_M * trial.d_t_star], [min(trial.S_e, strength)], "point"),
    )
    demand = (
        series("", tried, [MM_PER_M * one.trial(each).needed for each in tried], "main"),
        series(symbols("d_u"), [0, 2], [MM_PER_M * one.d_u] * 2),
        series("", [a_g], [MM_PER_M * trial.needed], "point"),
    )
    caption = symbols(
        "T* = {T:.3f} s, q_u = {q:.2f}, {margin:.1f}·d_t = {needed:.1f} mm, a_g,max = {most:.3f} m/s²",
        T=one.T_star,
        q=trial.q_u,
        margin=one.action.displacement_factor,
        needed=MM_PER_M * trial.needed,
        most=one.a_g_max,
    )
    return charted(
        caption,
        Chart(msg("Displacement d* [mm]"), msg("Acceleration [m/s²]"), diagram),
        Chart(symbols("a_g [m/s²]"), symbols("{margin:.1f}·d_t [mm]", margin=one.action.displacement_factor), demand),
    )


def floors(share: float) -> list[Block]:
    def alpha(mass_share: float, k: float) -> float:
        return single_mass(mass_share * 600, 1.3, k, 0.02, 0.048).alpha

    def flexible(percent: float) -> float:
        return min(alpha(1 - percent / 100, 24_000), alpha(percent / 100, 6000))

    shares, rigid = np.linspace(5, 95, 91), alpha(1, 30_000)
    lines = (
        series(msg("flexible"), shares, map(flexible, shares), "main"),
        series(msg("rigid"), [5, 95], [rigid, rigid]),
        series("", [share], [flexible(share)], "point"),
    )
    caption = msg(
        "α = {flexible:.3f} with flexible floors, and {rigid:.3f} with rigid ones.",
        flexible=flexible(share),
        rigid=rigid,
    )
    return charted(caption, Chart(msg("Share of the mass on line B [%]"), symbols("α"), lines))


def attic(mass: float, k: float) -> list[Block]:
    def result(added: float) -> tuple[float, float, float, float]:
        # One mass at φ = 1/Γ has the same m* and Γ as the whole house.
        m, phi = array([1.3 * 600, added]), array([1 / 1.3, 1.2])
        one = single_mass(
            float(modal.equivalent_mass(m, phi)), float(modal.transformation_factor(m, phi)), k, 0.048, 0.048
        )
        theta = capacity.stability_index((950 + added) * GRAVITY, one.d_u, one.F_y, 12)
        return one.alpha, float(theta), one.T_star, one.gamma

    masses, (alpha, theta, T, gamma) = np.linspace(0, 150, 31), result(mass)
    sweep = array([result(each)[:2] for each in masses]).T
    charts = (
        Chart(msg("Mass [t]"), msg("Change [%]"), (
            series("", masses, 100 * (values / values[0] - 1), "main"),
            series("", [0, 150], [0, 0], "faint"),
            series("", [mass], [100 * (now / values[0] - 1)], "point"),
        ), symbols(name))
        for name, values, now in zip("αθ", sweep, (alpha, theta), strict=True)
    )  # fmt: skip
    caption = symbols(
        "T* = {T:.2f} s, Γ = {gamma:.3f}, α = {alpha:.3f}, θ = {theta:.3f}", T=T, gamma=gamma, alpha=alpha, theta=theta
    )
    return charted(caption, *charts)


_GROUND_ACCELERATION = Slider(symbols("a_g"), 0.2, 2, 0.05, A_G, "m/s²")
WIDGETS = {
    "spectrum": Widget(spectrum, {"T": Slider(symbols("T"), 0, 4, 0.01, 0.81, "s"), "a_g": _GROUND_ACCELERATION}),
    "shape": Widget(shape, {
        "exponent": Slider(msg("exponent of z/H"), 0, 2, 0.1, 1),
        "top_mass": Slider(msg("top mass"), 10, 200, 5, 80, "t"),
    }),
    "wall": Widget(failure_mode, {
        "D": Slider(symbols("D"), 0.7, 5, 0.05, 3, "m"),
        "N": Slider(symbols("N"), 50, 900, 10, 300, "kN"),
    }),
    "target": Widget(target, {
        "a_g": _GROUND_ACCELERATION,
        "F_y": Slider(symbols("F_y"), 200, 1000, 10, 400, "kN"),
        "d_y": Slider(symbols("d_y"), 2, 40, 1, 22, "mm"),
    }),
    "floors": Widget(floors, {"share": Slider(msg("share of line B"), 5, 95, 1, 50, "%")}),
    "attic": Widget(attic, {
        "mass": Slider(msg("attic mass"), 0, 150, 5, 60, "t"),
        "k": Slider(symbols("k"), 3000, 15_000, 250, 4000, "kN/m"),
    }),
}  # fmt: skip
