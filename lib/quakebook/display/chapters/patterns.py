"""Chapters 2 and 3: modal masses, H0 and Γ."""

from quakebook.analysis.earthquake import tables
from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.display.figures import stick
from quakebook.display.variants import each_variant, unless_given
from quakebook.display.views import View
from quakebook.display.vocabulary import word
from quakebook.messages import msg
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

missing_input = unless_given("patterns", msg("the file has no storeys."))
modal_mass_table = View(
    tables.modal_masses,
    msg("Modal masses, {pattern} pattern"),
    "over z_m mass_t phi m_phi_t m_phi2_t m_phi_z_tm",
    apart="pattern",
    sums="mass_t m_phi_t m_phi2_t m_phi_z_tm",
)
transformation_table = View(
    tables.patterns, msg("m*, Γ and H_0 of all variants"), "variant pattern H_m m_star_t gamma H0_m H0_over_H"
)


def _forces(patterns: dict[str, Pattern]) -> tuple[stick.Forces, ...]:
    return tuple(
        stick.Forces(word(name), tuple(each.z), each.phi, tuple(each.m_phi / each.m_star), each.H0)
        for name, each in patterns.items()
    )


@each_variant("patterns")
def shape_figure(patterns: dict[str, Pattern]) -> list[Block]:
    return [Figure(msg("Displacement shapes and the lateral forces that follow"), stick.shapes, _forces(patterns))]


@each_variant("patterns")
def transformation_steps(patterns: dict[str, Pattern]) -> list[Block]:
    steps = Steps()
    for name, pattern in patterns.items():
        m_phi = pattern.m_phi
        steps.known |= {
            "sum_m__phi": m_phi.sum(),
            "sum_m__phi2": float(m_phi @ pattern.phi),
            "sum_m__phi__z": float(m_phi @ pattern.z),
        }
        clause, kind = "EN 1998-1, B.2", word(name)
        steps.add(msg("Equivalent mass, {pattern}", pattern=kind), "m_star = sum_m__phi", pattern.m_star, "t", clause)
        steps.add(msg("Transformation factor"), "Gamma = m_star / sum_m__phi2", pattern.gamma, "", clause)
        steps.add(
            msg("Height of the resultant"),
            "H_0 = sum_m__phi__z / m_star",
            pattern.H0,
            "m",
            "Krakora 2014, 9.2",
        )
    return calculation(msg("The equivalent single mass"), steps)


@each_variant("patterns")
def resultant_figure(patterns: dict[str, Pattern]) -> list[Block]:
    return [Figure(msg("The lateral forces and their resultant"), stick.resultants, _forces(patterns))]
