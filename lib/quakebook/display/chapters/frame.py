"""The equivalent frame: its damage, and the member that ends the curve."""

from collections.abc import Iterator

from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.frame import FramePushover
from quakebook.display.figures import drawings
from quakebook.display.variants import each_variant
from quakebook.display.vocabulary import recalled
from quakebook.formulas import wall
from quakebook.formulas.frame_members import shear_span
from quakebook.messages import msg
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

_MOST_WALLS = 4


def governing_frames(earthquake: Earthquake) -> list[FramePushover]:
    return [one for each in earthquake.directions.values() if isinstance(one := each.governing, FramePushover)]


def damage_at(one: FramePushover, step: int) -> Figure:
    """The governing wall, and then the longest of those that the push runs along."""
    model = one.model
    others = sorted(set(one.walls) - {one.governing}, key=lambda name: (-model.meshes[name].length, name))
    walls = tuple(
        drawings.Elevation(
            name,
            model.meshes[name],
            tuple(
                (part.patch, int(code))
                for part, code in zip(model.parts, one.push.damage[step], strict=True)
                if part.wall == name
            ),
        )
        for name in [one.governing, *others][:_MOST_WALLS]
    )
    caption = msg(
        "Damage at d = {d:.1f} mm and F = {F:.0f} kN: {title}",
        d=1000 * one.push.d[step],
        F=one.push.F[step],
        title=one.title,
    )
    return Figure(caption, drawings.elevations, walls)


@each_variant("earthquake")
def damage_figures(earthquake: Earthquake) -> list[Block]:
    return [damage_at(one, -1) for one in governing_frames(earthquake)]


@each_variant("earthquake")
def governing_member_steps(earthquake: Earthquake) -> Iterator[Block]:
    for one in governing_frames(earthquake):
        if one.push.ending == "member":
            caption = msg("The member that ends {title}: {member}", title=one.title, member=one.ending)
            yield from calculation(caption, _member_steps(one))


def _member_steps(one: FramePushover) -> Steps:
    members, index, (tension, s, a) = one.model.frame.members, one.push.member, one.push.forces
    L, D, t, N = members.length[index], members.depth[index], members.thickness[index], -tension
    steps = Steps(L=L, D=D, t=t, N=N, M_i=s + a, M_j=s - a, M=abs(s) + abs(a), f_d=members.f_d[index])
    V = 2 * abs(s) / L
    steps.add(msg("Shear from the end moments"), "V = (M_i + M_j) / L", 2 * s / L, "kN")
    steps.known["V"] = V
    if one.part.kind == "beam":
        values = {"q": members.q[index], "V_Rd": members.brittle_shear[index]}
        steps.add(
            msg("With its gravity load"),
            "eta = (V + q * L / 2) / V_Rd",
            one.push.ratio,
            "",
            recalled("EN 1992-1-1, 6.2"),
            **values,
        )
        return steps
    flexure, shear = "EN 1998-3, C.4.2.1", "EN 1998-3, C.4.3.1"
    if N > 0:
        nu = float(wall.axial_ratio(N, D, t, members.f_d[index]))
        steps.add(msg("Axial load ratio"), "nu = N / (D * t * f_d)", nu, "", flexure)
        steps.add(
            msg("Greatest end moment"),
            "M_u = N * D / 2 * max(1 - 1.15 * nu, 0)",
            float(wall.flexural_resistance(N, D, 1.0, nu)),
            "kNm",
            flexure,
        )
        compressed, strengths = (
            float(wall.compressed_length(abs(s) + abs(a), N, D, 1.0)),
            (members.f_v0[index], members.f_cap[index]),
        )
        steps.add(msg("Compressed length"), "D_prime = max(min(D, 3 * (D / 2 - M / N)), 0)", compressed, "m", shear)
        formula, carried = (
            "V_s = min(f_v0 * D_prime * t + 0.4 * N, f_max * D_prime * t)",
            wall.shear_on(compressed, N, t, *strengths),
        )
        steps.add(msg("Shear"), formula, float(carried), "kN", shear, f_v0=strengths[0], f_max=strengths[1])
    if one.push.mode == "flexure" and N > 0:
        steps.add(msg("Shear span"), "H_0", float(shear_span(s, a, L)), "m")
    if one.push.mode != "crushed":
        steps.add(
            msg("Drift limit"), "delta_u", one.push.drift_limit, "", shear if one.push.mode == "shear" else flexure
        )
        steps.add(msg("Drift reached"), "delta", one.push.ratio * one.push.drift_limit)
    return steps
