"""The exercises. Right answers and slips both come from the formulas; a slip feeds them the mistaken input."""

import math

from quakebook.formulas import capacity, modal, n2, wall
from quakebook.formulas.arrays import GRAVITY, Values, array
from quakebook.formulas.spectrum import SpectrumShape, elastic_acceleration, spectral_displacement
from quakebook.interactive.lessons.marking import Exercise, Slip
from quakebook.interactive.lessons.models import (
    A_G,
    DRIFTS,
    GROUND_B,
    GROUND_C,
    MARGIN,
    MM_PER_M,
    flexure,
    shear,
    single_mass,
)
from quakebook.messages import msg

_NO_MARGIN = msg("The curve must reach further than the target displacement itself. By what factor?")
_NO_GAMMA = msg("The spectrum moves the single mass, not the top of the building. Where is Γ?")


def _spectra() -> tuple[Exercise, ...]:
    def displacement(shape: SpectrumShape, lever: float = 3.0) -> Values:
        return MM_PER_M * spectral_displacement(elastic_acceleration(3.0, A_G, shape), lever)

    def force(k: float, shape: SpectrumShape = GROUND_B) -> Values:
        return 200 * elastic_acceleration(n2.period(200, 1, k), A_G, shape)

    T, a_g = n2.period(3400 / GRAVITY, 1, 45_000), 1.4 * 1.1
    S_e = elastic_acceleration(0.9, a_g, GROUND_C)
    return (
        Exercise(
            T,
            "s",
            msg("Turn the weight into t and the stiffness into kN/m first."),
            (
                Slip(n2.period(3400, 1, 45_000), msg("A weight in kN is not a mass in t.")),
                Slip(
                    n2.period(3400 / GRAVITY, 1, 45),
                    msg("The stiffness is given per millimetre; the formula needs it per metre."),
                ),
                Slip(2 * math.pi / T, msg("That is the circular frequency ω. How long does one cycle take?")),
                Slip(T / (2 * math.pi), msg("That is 1/ω, the time for one radian. A period is a full cycle.")),
            ),
        ),
        Exercise(
            S_e,
            "m/s²",
            msg("Find a_g, then the height of the plateau, then the branch on which T lies."),
            (
                Slip(
                    elastic_acceleration(0.9, 1.1, GROUND_C),
                    msg("a_gR is only the reference value. How important is this building?"),
                ),
                Slip(S_e / GROUND_C.S, msg("The ground is not rock. Which factor says so?")),
                Slip(
                    elastic_acceleration(GROUND_C.T_C, a_g, GROUND_C), msg("That is the plateau. Compare T with T_C.")
                ),
                Slip(
                    S_e / 2.5, msg("Resonance lifts the plateau above a_g·S, and the falling branch starts from there.")
                ),
            ),
        ),
        Exercise(
            displacement(GROUND_B),
            "mm",
            msg("Find S_e on the right branch, then divide by ω²."),
            (
                Slip(
                    displacement(GROUND_B._replace(T_D=4.0)), msg("The branch with 1/T has an end. Compare T with T_D.")
                ),
                Slip(displacement(GROUND_B, 2 * math.pi * 3.0), msg("The factor is 1/ω², and that is not T².")),
                Slip(
                    elastic_acceleration(3.0, A_G, GROUND_B),
                    msg("That is the acceleration. One more step makes it a displacement."),
                ),
            ),
        ),
        Exercise(
            force(48_000),
            "kN",
            msg("Find the new period, read the spectrum there, and multiply by the mass."),
            (
                Slip(force(12_000), msg("That is the force before the change. Stiffness changes the period.")),
                Slip(2 * force(12_000), msg("S_e does not rise with 1/T for ever. On which branch is the new period?")),
                Slip(4 * force(12_000), msg("The displacement does not stay the same: a stiffer building moves less.")),
            ),
        ),
    )


def _masses() -> tuple[Exercise, ...]:
    m, z = array([160, 130, 60]), array([4.5, 7.5, 10.5])
    phi, flat = modal.linear_shape(z, 10.5), modal.uniform_shape(z)
    m_star, gamma = modal.equivalent_mass(m, phi), modal.transformation_factor(m, phi)
    total, squares = modal.equivalent_mass(m, flat), modal.equivalent_mass(m, phi**2)
    return (
        Exercise(
            m_star,
            "t",
            msg("Make a table of z, φ = z/H and m·φ, and add up the last column."),
            (
                Slip(total, msg("That is the whole mass. The lower levels move less, and count less.")),
                Slip(squares, msg("That sum has φ squared. It belongs in Γ.")),
                Slip(
                    modal.equivalent_mass(m, array([1, 2, 3]) / 3),
                    msg("The storeys are not equally high. Take φ from the heights."),
                ),
            ),
        ),
        Exercise(
            gamma,
            "",
            msg("Add a column m·φ² to your table, and compare the two sums."),
            (
                Slip(1 / gamma, msg("The fraction is upside down: the top moves further than the single mass.")),
                Slip(total / m_star, msg("The whole mass has no place in Γ. Both sums contain φ.")),
                Slip(
                    modal.transformation_factor(m, flat),
                    msg("That holds for the uniform shape. Square φ below the line only."),
                ),
            ),
        ),
        Exercise(
            modal.resultant_height(m, phi, z),
            "m",
            msg("Take the moment of the forces m·φ about the base, and divide by their sum."),
            (
                Slip(
                    modal.resultant_height(m, flat, z),
                    msg("That is the centre of the masses. The forces also grow with φ."),
                ),
                Slip(2 / 3 * 10.5, msg("Two thirds of H holds for evenly spread mass. Use the three masses.")),
                Slip(
                    modal.equivalent_mass(m, phi * z) / total,
                    msg("Divide the moment by the sum of the forces, not by the whole mass."),
                ),
            ),
        ),
        Exercise(
            18 * gamma * phi[0],
            "mm",
            msg("Go from the single mass to the top, and from the top down along the shape."),
            (
                Slip(18 * phi[0], _NO_GAMMA),
                Slip(18 / gamma * phi[0], msg("Dividing by Γ leads to the single mass. You are on the way back.")),
                Slip(18 * gamma, msg("That is the top. The lowest level moves less.")),
            ),
        ),
    )


def _walls() -> tuple[Exercise, ...]:
    def capacity_mm(V_f: Values, V_s: Values, D: float = 1.2, H: float = 12.0) -> Values:
        return MM_PER_M * wall.displacement_capacity(V_f, V_s, D, 8.0, H, *DRIFTS)

    V_f, V_s = flexure(500, 1.2, 0.45, 8, CF=1.35), shear(500, 1.2, 0.45, 8, CF=1.35).least()
    length, roots = wall.compressed_length(190, 450, 6, 5), shear(400, 8, 0.3, 3.5)
    return (
        Exercise(
            V_f,
            "kN",
            msg("Find f_d in kPa, then ν, then the moment of N about the toe."),
            (
                Slip(
                    flexure(500, 1.2, 0.45, 8),
                    msg("Little is known of this masonry. What does that do to its strength?"),
                ),
                Slip(
                    wall.flexural_resistance(500, 1.2, 8, 0),
                    msg("That is a rigid block on its edge. The toe needs some length to carry N."),
                ),
                Slip(flexure(500, 1.2, 0.45, 12, CF=1.35), msg("The force does not act at the top of the wall.")),
                Slip(2 * V_f, msg("N acts in the middle of the wall. How long is its lever?")),
            ),
        ),
        Exercise(
            length,
            "m",
            msg("Find the eccentricity, and from it the distance of the resultant from the toe."),
            (
                Slip(2 / 3 * length, msg("That is a rectangular stress block. Where is the centre of a triangle?")),
                Slip(6 - length, msg("That is the part of the joint that has opened.")),
                Slip(6, msg("The joint does not stay closed. Compare e with D/6.")),
            ),
        ),
        Exercise(
            roots.least(),
            "kN",
            msg("Work out all four values, with the strengths in kPa, and take the least."),
            (
                Slip(
                    roots.uncracked_friction,
                    msg("That counts the whole length. Is the joint still closed under this force?"),
                ),
                Slip(roots.cracked_cap, msg("The upper limit does not govern every wall. Try friction as well.")),
                Slip(
                    shear(400, 8, 0.3, 3.5, gamma_M=1).least(),
                    msg("Shear is brittle, so its strengths take a partial factor."),
                ),
            ),
        ),
        Exercise(
            capacity_mm(V_f, V_s),
            "mm",
            msg("Find V_s with the same CF. The lower of V_f and V_s picks the drift limit."),
            (
                Slip(capacity_mm(V_s, V_f), msg("That is the limit in shear. Which resistance is the lower one here?")),
                Slip(capacity_mm(V_f, V_s, D=8), msg("In flexure the drift limit grows with the slenderness.")),
                Slip(
                    capacity_mm(V_f, V_s, H=8), msg("d_u is measured at the top of the wall, not where the force acts.")
                ),
            ),
        ),
    )


def _n2() -> tuple[Exercise, ...]:
    m, gamma, F_y, d_u, a_g = 220.0, 1.4, 600.0, 0.024, 1.2
    d_y = float(capacity.yield_by_equal_energy(d_u, 13.2, F_y))
    one = single_mass(m, gamma, F_y / d_y, d_y, d_u, a_g)
    site, top = one.trial(a_g), MM_PER_M * gamma
    return (
        Exercise(
            MM_PER_M * d_y,
            "mm",
            msg("Set the area under the two straight lines equal to E_m, with d_u in m."),
            (
                Slip(MM_PER_M * d_y / 2, msg("The area missing from the rectangle F_y·d_u is a triangle.")),
                Slip(
                    MM_PER_M * one.d_y_star,
                    msg("That is the single mass. The question is about the building, so leave Γ out."),
                ),
                Slip(MM_PER_M * 2 * 13.2 / F_y, msg("E_m is the area up to d_u, not only that under the rising line.")),
            ),
        ),
        Exercise(
            one.T_star,
            "s",
            msg("The stiffness is the slope of the rising line, in kN/m."),
            (
                Slip(n2.period(m, d_y, one.F_y_star), msg("You divided the force by Γ, but not the displacement.")),
                Slip(n2.period(m, one.d_y_star, F_y), msg("Γ divides both force and displacement, and m* not at all.")),
                Slip(n2.period(m, d_u, F_y), msg("The period is that of the elastic branch, which ends before d_u.")),
                Slip(n2.period(m, MM_PER_M * d_y, F_y), msg("With t and kN, the displacement must be in metres.")),
            ),
        ),
        Exercise(
            top * site.d_t_star,
            "mm",
            msg("Go through S_e, d*_et, q_u and d*_t, and then back to the building."),
            (
                Slip(
                    top * site.d_et_star,
                    msg("Equal displacements hold for long periods. Compare T* with T_C, and q_u with 1."),
                ),
                Slip(MM_PER_M * site.d_t_star, _NO_GAMMA),
                Slip(
                    top * n2.demand(a_g, one.T_star, d_y, GROUND_B).d_t,
                    msg("q_u needs the strength of the single mass, not that of the building."),
                ),
                Slip(MM_PER_M * site.needed, msg("The margin belongs to the check. d_t itself is without it.")),
            ),
        ),
        Exercise(
            one.alpha,
            "",
            msg("Work backwards: from d_u to the greatest d*_t, to its d*_et, to a_g,max."),
            (
                Slip(
                    d_u / site.needed,
                    msg("A ratio of displacements is α only if d_t is proportional to a_g. Is it, below T_C?"),
                ),
                Slip(single_mass(m, gamma, F_y / d_y, d_y, d_u, a_g, margin=1).alpha, _NO_MARGIN),
                Slip(n2.ground_acceleration_for(d_u / MARGIN, one.T_star, one.d_y_star, GROUND_B) / a_g, _NO_GAMMA),
                Slip(
                    one.d_t_star_max / site.d_et_star,
                    msg("This stiff house moves further than an elastic one. Invert the rule for short periods."),
                ),
                Slip(one.a_g_max, msg("That is a_g,max. Set it against the site.")),
            ),
        ),
    )


def _floors() -> tuple[Exercise, ...]:
    m_star, gamma, d_u = 800.0, 1.35, 0.06

    def alpha(m: float, k: float, factor: float = gamma, margin: float = MARGIN) -> float:
        return single_mass(m, factor, k, d_u, d_u, margin=margin).alpha

    def with_attic(phi: float, margin: float = MARGIN) -> float:
        # One mass at φ = 1/Γ has the same m* and Γ as the whole house.
        m, shape = array([gamma * m_star, 100]), array([1 / gamma, phi])
        return alpha(float(modal.equivalent_mass(m, shape)), 5000, float(modal.transformation_factor(m, shape)), margin)

    def theta(P: float) -> Values:
        return capacity.stability_index(P, d_u, 300, 15)

    middle, tied = (0.4 * m_star, 8000), (m_star, 68_000)
    return (
        Exercise(
            alpha(*middle),
            "",
            msg("Give each line its own mass, period and α. The weakest one counts."),
            (
                Slip(alpha(*tied), msg("Timber floors do not make the lines move together.")),
                Slip(alpha(0.3 * m_star, 30_000), msg("That is an outer line. Is it the first to fail?")),
                Slip(alpha(m_star, 8000), msg("A line carries only its share of m*.")),
                Slip(alpha(*middle, margin=1), _NO_MARGIN),
                Slip(alpha(*middle, factor=1), _NO_GAMMA),
            ),
        ),
        Exercise(
            alpha(*tied),
            "",
            msg("There is one system now, with all of the mass and all of the stiffness."),
            (
                Slip(alpha(*middle), msg("The middle line is no longer alone.")),
                Slip(alpha(m_star, 38_000), msg("There are two outer lines.")),
                Slip(alpha(m_star, 68_000 / 3), msg("Springs side by side add up; do not average them.")),
                Slip(alpha(*tied, margin=1), _NO_MARGIN),
                Slip(alpha(*tied, factor=1), _NO_GAMMA),
            ),
        ),
        Exercise(
            with_attic(1.25),
            "",
            msg("Get Σm·φ² from m* and Γ, add the attic to both sums, and check T* against T_D."),
            (
                Slip(alpha(m_star, 5000), msg("The spectral displacement stays the same, but Γ does not.")),
                Slip(with_attic(1.0), msg("The attic lies above H, so it moves further than the top of the masonry.")),
                Slip(with_attic(1.25, margin=1), _NO_MARGIN),
            ),
        ),
        Exercise(
            theta(1400 * GRAVITY),
            "",
            msg("Set the moment of the weight at d_u against that of the lateral force."),
            (
                Slip(theta(1300 * GRAVITY), msg("The attic leans on the walls too.")),
                Slip(theta(1400), msg("P is a weight in kN, not a mass.")),
                Slip(theta(925 * GRAVITY), msg("Gravity pulls on the whole mass, not only on m*.")),
            ),
        ),
    )


EXERCISES = {
    f"{lesson}.{number}": exercise
    for lesson, exercises in enumerate((_spectra(), _masses(), _walls(), _n2(), _floors()), start=1)
    for number, exercise in enumerate(exercises, start=1)
}
