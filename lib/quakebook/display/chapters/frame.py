"""The equivalent frame: its modes, its damage, and the member that ends the curve."""

from collections.abc import Iterator

import numpy as np

from quakebook.analysis.earthquake import tables
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.frame.pushovers import FramePushover
from quakebook.analysis.result import VariantResult
from quakebook.display.figures import damage
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled
from quakebook.formulas import wall
from quakebook.formulas.frame_members import shear_span
from quakebook.formulas.frame_pushover import FAILED
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

_MOST_WALLS = 4
_FLEXURE, _SHEAR, _DIAGONAL = "EN 1998-3, C.4.2.1", "EN 1998-3, C.4.3.1", "Circolare 2019, C8.7.1.3.1.1"

mode_table = View(
    tables.frame_modes,
    msg("The elastic modes of the frame that move 1 % of the mass or more"),
    "line mode? T_s mass_share_x? mass_share_y?",
    arrange=lambda rows: (row for row in rows if row["mode"] == 1 or row["mass_share_x"] + row["mass_share_y"] >= 0.01),
)


@each_variant("")
def mode_figures(result: VariantResult) -> list[Block]:
    """The three that move most mass, if they are the whole house's."""
    modes = [each for each in result.frame_modes if each.line is None and result.variant.has_positions]
    shapes = []
    for mode in sorted(sorted(modes, key=lambda each: -round(sum(each.shares), 6))[:3], key=lambda each: each.number):
        walls = []
        for plane, moves in zip(mode.skeleton.planes, mode.shape.T, strict=True):
            most, places = moves[np.abs(moves).argmax()], [along for face in plane.faces for along in face[1:3]]
            points = plane.at(min(places)), plane.at(max(places)), (most * plane.axis[0], most * plane.axis[1])
            start, end, way = ((round(x, 3), round(y, 3)) for x, y in points)
            walls.append((start, end, way))
        shapes.append(damage.ModeShape(symbols("{n}: T = {T:.2f} s", n=mode.number, T=mode.T), tuple(walls)))
    caption = msg("The modes that move most mass. Each arrow is a wall's greatest displacement along itself")
    return [Figure(caption, damage.mode_shapes, tuple(shapes))] if shapes else []


def _walls(one: FramePushover, step: int) -> list[damage.Elevation]:
    skeleton, codes = one.model.skeleton, list(zip(one.model.parts, one.push.damage[step].tolist(), strict=True))
    return [
        damage.Elevation(
            plane.name,
            plane.faces,
            tuple(each.patch for each in skeleton.openings if each.plane == index),
            tuple((part.patch, code) for part, code in codes if part.plane == index),
            plane.origin,
            plane.axis,
        )
        for index, plane in enumerate(skeleton.planes)
    ]


def damage_at(one: FramePushover, step: int) -> Figure:
    """The governing wall, and then those of the push that have most damage at its end."""
    walls, at_end = _walls(one, step), _walls(one, -1)

    def damaged(index: int) -> tuple[float, str]:
        return -round(sum(code * patch.width * patch.height for patch, code in at_end[index].members), 6), walls[
            index
        ].name

    shown = [one.part.plane, *sorted(set(one.group.pushed) - {one.part.plane}, key=damaged)][:_MOST_WALLS]
    caption = msg(
        "Damage at d = {d:.1f} mm and F = {F:.0f} kN: {title}",
        d=1000 * one.push.d[step],
        F=one.push.F[step],
        title=one.title,
    )
    return Figure(caption, damage.elevations, tuple(walls[each] for each in shown))


def damage_in_space(one: FramePushover, steps: list[int]) -> list[Block]:
    """Nothing for walls without their places."""
    if not (one.group.in_plan or one.model.skeleton.piers[0].footings):
        return []
    stages = (
        damage.Stage(
            symbols("d = {d:.1f} mm, F = {F:.0f} kN", d=1000 * one.push.d[each], F=one.push.F[each]),
            tuple(_walls(one, each)),
        )
        for each in steps
    )
    caption = msg("How the damage grows, with the storeys lifted apart: {title}", title=one.title)
    return [Figure(caption, damage.in_space, tuple(stages))]


@each_variant("earthquake")
def damage_figures(earthquake: Earthquake) -> Iterator[Block]:
    if isinstance(one := earthquake.governing, FramePushover):
        F, last = one.push.F, len(one.push.F) - 1
        steps = [int(np.argmax(share * F.max() <= F)) for share in (0.7, 0.98)]
        yield from damage_in_space(one, list(dict.fromkeys([*steps, last])))
        yield damage_at(one, last)


@each_variant("earthquake")
def governing_member_steps(earthquake: Earthquake) -> Iterator[Block]:
    one = earthquake.governing
    if not (isinstance(one, FramePushover) and one.curve and not one.capped):
        return
    if one.part.kind != "spandrel" and one.push.damage[-1, one.push.member] == FAILED:
        caption = msg("The member that ends {title}: {member}", title=one.title, member=one.member)
        yield from calculation(caption, _member_steps(one))


def _member_steps(one: FramePushover) -> Steps:
    members, index, (tension, s, a), pier = one.model.frame.members, one.push.member, one.push.forces, one.part.pier
    L, D, t, N = members.length[index], members.depth[index], members.thickness[index], -tension
    steps = Steps(L=L, D=D, t=t, N=N, M_i=s + a, M_j=s - a, M=abs(s) + abs(a))
    steps.add(msg("Shear from the end moments"), "V = (M_i + M_j) / L", 2 * s / L, "kN")
    steps.known["V"] = 2 * abs(s) / L
    if one.push.mode == "shear" and np.isfinite(members.brittle_shear[index]):
        values, clause = {"q": members.q[index], "V_Rd": members.brittle_shear[index]}, recalled("EN 1992-1-1, 6.2")
        if one.part.kind == "beam":
            steps.add(
                msg("With its gravity load"), "eta = (V + q * L / 2) / V_Rd", one.push.ratio, "", clause, **values
            )
        else:
            steps.add(msg("Utilisation"), "eta = V / V_Rd", one.push.ratio, "", clause, **values)
        return steps
    if pier and pier.material and N > 0:
        _add_strengths(steps, one)
    if one.push.mode == "flexure" and pier and pier.material and N > 0:
        steps.add(msg("Shear span"), "H_0", float(shear_span(s, a, L)), "m")
    if one.push.mode != "crushed":
        source = (_SHEAR if one.push.mode == "shear" else _FLEXURE) if pier and pier.material else ""
        steps.add(msg("Drift limit"), "delta_u", one.push.drift_limit, "", source)
        steps.add(msg("Drift reached"), "delta", one.push.ratio * one.push.drift_limit)
    return steps


def _add_strengths(steps: Steps, one: FramePushover) -> None:
    members, index, (tension, s, a) = one.model.frame.members, one.push.member, one.push.forces
    L, D, t, N = members.length[index], members.depth[index], members.thickness[index], -tension
    f_d = members.squash[index] / (wall.CRUSHING_RATIO * D * t)
    nu = float(wall.axial_ratio(N, D, t, f_d))
    steps.add(msg("Axial load ratio"), "nu = N / (D * t * f_d)", nu, "", _FLEXURE, f_d=f_d)
    M_u = float(wall.flexural_resistance(N, D, 1.0, nu))
    steps.add(msg("Greatest end moment"), "M_u = N * D / 2 * max(1 - 1.15 * nu, 0)", M_u, "kNm", _FLEXURE)
    if np.isfinite(f_v0 := members.f_v0[index]):
        compressed, f_max = float(wall.compressed_length(abs(s) + abs(a), N, D, 1.0)), members.f_cap[index]
        steps.add(msg("Compressed length"), "D_prime = max(min(D, 3 * (D / 2 - M / N)), 0)", compressed, "m", _SHEAR)
        formula = "V_s = min(f_v0 * D_prime * t + 0.4 * N, f_max * D_prime * t)"
        steps.add(
            msg("Shear"),
            formula,
            float(wall.shear_on(compressed, N, t, f_v0, f_max)),
            "kN",
            _SHEAR,
            f_v0=f_v0,
            f_max=f_max,
        )
    if np.isfinite(c := members.stepped_f_v0[index]):
        mu, f_t = members.stepped_friction[index], members.f_t[index]
        steps.add(msg("Shape factor"), "b = min(max(L / D, 1), 1.5)", min(max(L / D, 1), 1.5), "", _DIAGONAL)
        stepped, values = "c + mu * N / (D * t)", {"c": c, "mu": mu} | ({"f_t": f_t} if np.isfinite(f_t) else {})
        stress = f"min({stepped}, sqrt(f_t * (f_t + N / (D * t))))" if np.isfinite(f_t) else f"({stepped})"
        V_d = float(wall.diagonal_cracking(N, D, t, L, c, mu, f_t))
        steps.add(msg("Diagonal cracking"), f"V_d = D * t / b * {stress}", V_d, "kN", _DIAGONAL, **values)
