"""Chapter 7: bending and shear of one-way slabs."""

from collections.abc import Iterator

from quakebook.analysis.members.slabs import SlabResult, slabs
from quakebook.display.figures import sections
from quakebook.display.variants import Results, each_variant, parts_of, scope_of, unless_given
from quakebook.display.views import View
from quakebook.display.vocabulary import notices, number, recalled
from quakebook.formulas import beam, concrete
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Cell, Column, Figure, calculation, table
from quakebook.typeset.equation import Steps

missing_input = unless_given("members.slabs", msg("the file has no slabs."))
result_table = View(
    slabs,
    msg("All slabs, for one rib or one metre"),
    "name variant M_Ed_kNm M_Rd_kNm bending_utilisation A_s_required_cm2 V_Ed_kN V_Rd_kN shear_utilisation status",
)


@each_variant("members.slabs")
def action_steps(results: dict[str, SlabResult]) -> Iterator[Block]:
    for name, each in ((name, result.actions) for name, result in results.items()):
        member, d = each.beam, min(each.slab.d, each.beam.span / 4)
        steps = Steps(
            gamma_G=each.factors.gamma_G,
            gamma_Q=each.factors.gamma_Q,
            g=each.slab.span.g,
            q=each.slab.span.q,
            e=each.strip,
            l=member.span,
            d=d,
        )
        label = msg("Uniform load on one rib") if each.slab.rib_spacing else msg("Uniform load on a strip of 1 m")
        steps.add(
            label,
            "p_d = (gamma_G * g + gamma_Q * q) * e",
            member.patches[0].intensity,
            "kN/m",
            "EN 1990, (6.10)",
        )
        shear, clause = msg("Shear at d from the support"), recalled("EN 1992-1-1, 6.2.1")
        if each.slab.beyond:
            steps.add(msg("Span beyond the inner wall"), "l_2", each.slab.beyond.length, "m")
            steps.add(msg("Moment over the inner wall, with both spans loaded"), "M_B", each.M_support, "kNm")
            steps.add(msg("Moment in the span, with the other unloaded"), "M_Ed", each.M_Ed, "kNm")
            steps.add(shear, "V_Ed", each.V_Ed, "kN", clause)
        elif len(member.patches) == 1 and not member.points:
            steps.add(msg("Moment"), "M_Ed = p_d * l**2 / 8", each.M_Ed, "kNm")
            steps.add(shear, "V_Ed = p_d * (l / 2 - d)", each.V_Ed, "kN", clause)
        else:
            yield from _load_table(name, member)
            x, loads = each.x_peak, beam.resultants_before(member, member.span)
            steps.known |= {
                "sum_F": sum(force for _, force in loads),
                "sum_F__a": sum(force * at for at, force in loads),
            }
            steps.add(msg("Left reaction"), "A = sum_F - sum_F__a / l", beam.left_reaction(member), "kN")
            steps.add(msg("Place of zero shear"), "x", x, "m")
            left = sum(force * (x - at) for at, force in beam.resultants_before(member, x))
            steps.add(
                msg("Moment; M_F is that of the loads left of x"), "M_Ed = A * x - M_F", each.M_Ed, "kNm", M_F=left
            )
            steps.add(shear, "V_Ed", each.V_Ed, "kN", clause)
        yield from calculation(msg("Design actions: {name}", name=name), steps)


def _load_table(name: str, member: beam.Beam) -> list[Block]:
    columns = [
        Column(msg("from"), "m", 2),
        Column(msg("to"), "m", 2),
        number("p_d", "kN/m", 3),
        number("F", "kN", 3),
        number("a", "m", 3),
    ]
    rows: list[list[Cell]] = [[start, end, p, p * (end - start), (start + end) / 2] for start, end, p in member.patches]
    rows += [[None, None, None, force, at] for at, force in member.points]
    return table(msg("Design loads, each as a force F at the place a: {name}", name=name), columns, rows)


@each_variant("members.slabs")
def bending_steps(results: dict[str, SlabResult]) -> Iterator[Block]:
    for name, result in results.items():
        section, state, factors, slab = result.section, result.provided, result.actions.factors, result.slab
        steps = Steps(
            alpha_cc=factors.alpha_cc, gamma_c=factors.gamma_c, gamma_s=factors.gamma_s, f_ck=result.f_ck, d=section.d
        )
        steps.known |= {
            "f_yk": section.f_yd * factors.gamma_s,
            "A_s": result.A_s,
            "b_w": section.b_w,
            "b_eff": section.b_eff,
        }
        steps.add(
            msg("Concrete"), "f_cd = alpha_cc * f_ck / gamma_c", section.f_cd, "kPa", recalled("EN 1992-1-1, 3.1.6")
        )
        steps.add(msg("Steel"), "f_yd = f_yk / gamma_s", section.f_yd, "kPa", "EN 1992-1-1, 3.2.7")
        if slab.rib_spacing:
            formula = "b_eff = min(e, b_w + 0.2 * (e - b_w) + 0.2 * l, b_w + 0.4 * l)"
            steps.add(
                msg("Effective flange width"),
                formula,
                section.b_eff,
                "m",
                "EN 1992-1-1, 5.3.2.1",
                e=slab.rib_spacing,
                l=slab.span.length,
            )
        clause = "EN 1992-1-1, 6.1"
        if state.sigma_s < section.f_yd:
            formula = "F_s = A_s * E_s * eps_s"
            steps.add(
                msg("Steel force; it does not yield"),
                formula,
                state.F_c,
                "kN",
                clause,
                E_s=concrete.E_STEEL,
                eps_s=state.eps_s,
            )
        else:
            steps.add(msg("Steel force"), "F_s = A_s * f_yd", state.F_c, "kN", clause)
        if result.axis_in_web:
            steps.add(msg("Neutral axis, in the web, from F_c = F_s"), "x", state.x, "m", clause)
            steps.add(msg("Lever arm of the T-shaped stress block"), "z", state.lever, "m", clause)
        else:
            fullness, centre = concrete.stress_block(state.eps_c)
            label = msg("Neutral axis, in the flange") if slab.rib_spacing else msg("Neutral axis")
            steps.add(
                label,
                "x = F_s / (alpha_R * b_eff * f_cd)",
                state.x,
                "m",
                "EN 1992-1-1, 3.1.7",
                alpha_R=fullness,
            )
            steps.add(msg("Lever arm"), "z = d - k_a * x", state.lever, "m", k_a=centre)
        steps.add(msg("Bending resistance"), "M_Rd = F_s * z", result.M_Rd, "kNm", clause)
        yield from calculation(msg("Bending resistance: {name}", name=name), steps)


@each_variant("members.slabs")
def shear_steps(results: dict[str, SlabResult]) -> Iterator[Block]:
    for name, result in results.items():
        section, factors, clause = result.section, result.actions.factors, recalled("EN 1992-1-1, 6.2.2")
        A_s = min(result.A_s, result.slab.A_s_top) if result.slab.beyond else result.A_s
        steps = Steps(d=section.d, b_w=section.b_w, A_s=A_s, f_ck=result.f_ck / KPA_PER_MPA, gamma_c=factors.gamma_c)
        k, rho = concrete.size_factor(section.d), concrete.steel_ratio(A_s, section.b_w, section.d)
        steps.add(msg("Size factor"), "k = min(1 + sqrt(0.2 / d), 2)", k, "", clause)
        steps.add(msg("Steel ratio"), "rho = min(A_s / (b_w * d), 0.02)", rho, "", clause)
        cracked = f"{factors.C_Rd_c_times_gamma_c} / gamma_c * k * (100 * rho * f_ck)**(1/3)"
        stress = f"v = max({cracked}, {factors.v_min_factor} * sqrt(k**3 * f_ck))"
        steps.add(msg("Shear strength"), stress, result.V_Rd_c / (section.b_w * section.d * KPA_PER_MPA), "MPa", clause)
        steps.add(msg("Resistance without stirrups"), "V_Rd_c = 1000 * v * b_w * d", result.V_Rd_c, "kN", clause)
        if (truss := result.truss) and (stirrups := result.slab.stirrups):
            clause = recalled("EN 1992-1-1, 6.2.3")
            steps.known |= {
                "A_sw": stirrups.A_sw_cm2 * M2_PER_CM2,
                "s": stirrups.spacing_m,
                "f_cd": section.f_cd,
                "c": truss.cot_theta,
            }
            f_ywd = stirrups.f_yk_MPa * KPA_PER_MPA / factors.gamma_s
            steps.add(
                msg("Stirrups, with c = cot θ"),
                "V_Rd_s = A_sw / s * 0.9 * d * f_ywd * c",
                truss.V_Rd_s,
                "kN",
                clause,
                f_ywd=f_ywd,
            )
            steps.add(
                msg("Struts"),
                "V_Rd_max = b_w * 0.9 * d * nu * f_cd / (c + 1 / c)",
                truss.V_Rd_max,
                "kN",
                clause,
                nu=truss.nu,
            )
            steps.add(msg("Resistance"), "V_Rd = max(V_Rd_c, min(V_Rd_s, V_Rd_max))", result.V_Rd, "kN")
        yield from calculation(msg("Shear resistance: {name}", name=name), steps)


def section_figures(of: Results) -> list[Block]:
    results = parts_of(of, "members.slabs")
    ribs: dict[tuple[str, sections.Rib], dict[beam.Beam, list[str]]] = {}
    for variant, own in results.items():
        for name, r in own.items():
            rib = sections.Rib(r.section, r.provided.x, r.A_s / M2_PER_CM2, r.M_Rd, ())
            ribs.setdefault((name, rib), {}).setdefault(r.actions.beam, []).append(variant)
    return [
        Figure(
            msg("Section with its compression zone, and design moments: {name}", name=name),
            sections.rib_section,
            rib._replace(
                loadings=tuple(
                    (scope_of(names, len(results)) or symbols("M_Ed"), member) for member, names in loadings.items()
                )
            ),
        )
        for (name, rib), loadings in ribs.items()
    ]


@each_variant("members.slabs")
def utilisation_steps(results: dict[str, SlabResult]) -> Iterator[Block]:
    for name, result in results.items():
        steps = Steps(M_Ed=result.actions.M_Ed, M_Rd=result.M_Rd, V_Ed=result.actions.V_Ed, V_Rd=result.V_Rd)
        steps.add(msg("Bending"), "eta_M = M_Ed / M_Rd", result.actions.M_Ed / result.M_Rd)
        if result.slab.beyond:
            moments = {"M_B": result.actions.M_support, "M_Rd_B": result.M_Rd_support}
            steps.add(
                msg("Bending over the inner wall"),
                "eta_B = M_B / M_Rd_B",
                moments["M_B"] / moments["M_Rd_B"],
                **moments,
            )
        steps.add(msg("Shear"), "eta_V = V_Ed / V_Rd", result.actions.V_Ed / result.V_Rd)
        if state := result.required:
            label = msg("Required steel, at x/d = {xi:.3f}", xi=state.x / result.section.d)
            formula = "A_s_needed = M_Ed / (z * sigma_s) * 10**4"
            steps.add(label, formula, state.steel_area / M2_PER_CM2, "cm²", z=state.lever, sigma_s=state.sigma_s)
        yield from calculation(msg("Utilisation: {name}", name=name), steps)
        yield from notices(result.notes)
