"""The tables of the earthquake check, from the load patterns to α."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from quakebook.analysis.earthquake.alpha import DirectionResult, Earthquake, weakest
from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.analysis.earthquake.systems import Pushover, displacement_limit
from quakebook.analysis.earthquake.walls import Capacities
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas.arrays import array
from quakebook.formulas.capacity import energy_to, force_at
from quakebook.structure.given import IDEALISATIONS
from quakebook.structure.site import LimitState, SeismicAction

if TYPE_CHECKING:
    from quakebook.analysis.earthquake.frame.modes import FrameMode


@table_of("patterns")
def modal_masses(found: dict[str, Pattern]) -> Iterator[Row]:
    for name, pattern in found.items():
        for level, phi in reversed(list(zip(pattern.masses.levels, pattern.phi, strict=True))):
            m, z = level.mass, level.z
            products = {"m_phi_t": m * phi, "m_phi2_t": m * phi**2, "m_phi_z_tm": m * phi * z}
            yield {"pattern": name, "over": level.name, "z_m": z, "mass_t": m, "phi": phi, **products}


@table_of("patterns")
def patterns(found: dict[str, Pattern]) -> Iterator[Row]:
    for name, each in found.items():
        more = {"pattern": name, "H_m": each.H, "H0_over_H": each.H0 / each.H}
        yield {"name": name, "m_star_t": each.m_star, "gamma": each.gamma, "H0_m": each.H0, "more": more}


@table_of("capacities")
def wall_sections(capacities: Capacities) -> Iterator[Row]:
    for each in capacities["linear"]:
        wall, (t, top) = each.wall, (each.wall.thicknesses[index] for index in (0, -1))
        flanges = dict(zip(("flange_width_m", "flange_thickness_m", "flanges"), wall.flanges, strict=True))
        yield {
            "wall": wall.name, "direction": wall.direction, "line": wall.line if wall.line != wall.name else None,
            "material": ", ".join(dict.fromkeys(wall.materials)), "D_m": wall.length, "t_m": t,
            "t_top_m": top if top != t else None, **(flanges if wall.flanges.width else {}),
            "section_m2": each.area, "I_m4": each.inertia, "N_kN": each.N,
        }  # fmt: skip


@table_of("capacities")
def walls(capacities: Capacities) -> Iterator[Row]:
    """V_f and V_s are base shears. Under "more" is the section that governs."""
    for name, wall in ((name, wall) for name, own in capacities.items() for wall in own):
        at, pattern = wall.section, wall.pattern
        yield {
            "wall": wall.name, "pattern": name, "V_Rd_kN": wall.V_Rd, "k_kN_m": wall.k, "d_y_mm": 1000 * wall.d_y,
            "d_u_mm": 1000 * wall.d_u, "failure": wall.failure, "N_kN": wall.N, "V_f_kN": at.V_f / at.shear_share,
            "V_s_kN": at.V_s / at.shear_share, "compressed_length_m": at.compressed_length,
            "more": {
                "direction": wall.wall.direction, "pushed": pattern.acts_in(wall.wall.direction),
                "at_foot_of": pattern.masses.levels[at.storey].name if at.storey else None,
                "nu": at.nu, "D_m": wall.wall.length, "t_m": at.t,
                "H_m": pattern.H, "N_there_kN": at.N, "H0_m": at.H0, "shear_share": at.shear_share, "CF": wall.CF,
                "f_m_kPa": at.masonry.f_m, "f_vm0_kPa": at.masonry.f_vm0, "gamma_M": at.masonry.gamma_M,
            },
        }  # fmt: skip


@table_of("by_hand.SD")
def limit_displacements(earthquake: Earthquake) -> Iterator[Row]:
    states: tuple[LimitState, ...] = ("DL", "SD", "NC")
    for name, direction in earthquake.directions.items():
        own = weakest(direction.systems).walls
        limits = {state: min(displacement_limit(wall, state, wall.masonry.factors) for wall in own) for state in states}
        yield {"direction": name} | {f"d_{state}_mm": 1000 * limit for state, limit in limits.items()}


@table_of("variant.actions.SD")
def action(each: SeismicAction) -> Iterator[Row]:
    shape = dict(zip(("S", "T_B_s", "T_C_s", "T_D_s"), each.shape, strict=True))
    row = {"a_gR_m_s2": each.a_gR, "importance_factor": each.gamma_I, "a_g_m_s2": each.a_g, **shape}
    yield row | {"displacement_factor": each.displacement_factor}


@table_of("by_hand.SD")
def curve_sums(earthquake: Earthquake) -> Iterator[Row]:
    """What each wall gives to the governing system's curve."""
    for system in (weakest(direction.systems) for direction in earthquake.directions.values()):
        for wall, (V_Rd, k) in zip(system.walls, system.springs.tolist(), strict=True) if system.curve else ():
            spring = system.d_u, array([V_Rd]), array([k])
            values = {
                "k_kN_m": k,
                "V_Rd_kN": V_Rd,
                "F_u_kN": float(force_at(*spring)),
                "energy_kNm": float(energy_to(*spring)),
            }
            yield {"system": system.title, "wall": wall.name, **values}


@table_of("by_hand.SD")
def iteration(earthquake: Earthquake) -> Iterator[Row]:
    for pushover in (direction.governing for direction in earthquake.directions.values()):
        if (one := pushover.oscillator) is None:
            continue
        for step, trial in enumerate(one.iteration(), start=1):
            yield {
                "system": pushover.title, "step": step, "trial_a_g_m_s2": trial.a_g, "S_e_m_s2": trial.S_e,
                "d_et_star_mm": 1000 * trial.d_et_star, "q_u": trial.q_u, "d_t_star_mm": 1000 * trial.d_t_star,
                "needed_mm": 1000 * trial.needed, "d_u_mm": 1000 * one.d_u, "a_g_max_m_s2": one.a_g_max,
            }  # fmt: skip


def by_idealisation(result: Earthquake | DirectionResult | Pushover | None) -> Row:
    if result is None:
        return {"alpha_by_idealisation": None}
    return {f"alpha_by_idealisation.{name}": result.alpha_by(name) for name in IDEALISATIONS}


def pushover_row(one: Pushover, governing: Pushover | None = None) -> Row:
    mass, curve, known = one.oscillator, one.curve, one.fault != "not converged"
    return {
        "direction": one.direction, "alpha": one.alpha if known else None,
        "a_g_max_m_s2": mass.a_g_max if mass else 0.0 if known else None, "fault": one.fault,
        "T_star_s": mass and mass.T_star, "line": one.line, "pattern": one.pattern.name,
        "governing_element": one.governing, "F_y_kN": mass and mass.F_y, "d_y_mm": mass and 1000 * mass.d_y,
        "d_u_mm": mass and 1000 * mass.d_u, "theta": mass and one.theta, "outside_method": one.outside_method,
        **by_idealisation(one if known else None),
        "more": {
            "m_star_t": one.m_star, "gamma": one.pattern.gamma, "k_sum_kN_m": curve and curve.k_initial,
            "idealisation": one.idealisation, "governs": one is governing,
        },
    }  # fmt: skip


@table_of("by_hand.SD")
def systems(earthquake: Earthquake) -> Iterator[Row]:
    for own in (direction.systems for direction in earthquake.directions.values() if direction.systems):
        governing = weakest(own)
        yield from (pushover_row(one, governing) for one in own)


@table_of("earthquake")
def analyses(earthquake: Earthquake) -> Iterator[Row]:
    """Those that replace the hand method."""
    for direction in (each for each in earthquake.directions.values() if not each.by_hand):
        for one in direction.pushovers:
            row: Row = {"sign": one.sign, "eccentricity": one.eccentricity} | pushover_row(one, direction.governing)
            row["more"] |= {"push": one.push_name, "ends_at": one.ending}
            yield row | one.details()


@table_of("earthquake")
def governing_analyses(earthquake: Earthquake) -> Iterator[Row]:
    return (row | {"governs": False} for row in analyses.rows(earthquake) if row["governs"])


@table_of("earthquake")
def directions(earthquake: Earthquake) -> Iterator[Row]:
    """The governing analysis of each, but with the least α of all, which it may only tie with."""
    for each in earthquake.directions.values():
        known, pushovers = each.governing.fault != "not converged", each.pushovers
        row = pushover_row(each.governing) | by_idealisation(each if known else None)
        row["more"]["alpha_centric"] = weakest(one for one in pushovers if not one.eccentricity).alpha
        yield row | {
            "alpha": each.alpha if known else None,
            "outside_method": any(one.outside_method for one in pushovers),
            "alpha_hand_method": min((system.alpha for system in each.systems), default=None),
        }


@table_of("by_hand.SD")
def idealisations(earthquake: Earthquake) -> Iterator[Row]:
    for name, each in earthquake.directions.items():
        one = each.governing
        yield {
            "direction": name,
            "governing_element": one.governing,
            "idealisation": one.idealisation,
            **by_idealisation(each),
        }


@table_of("by_hand")
def other_limit_states(found: dict[LimitState, Earthquake | None]) -> Iterator[Row]:
    for state, each in found.items():
        for one in (own.governing for own in each.directions.values()) if each and state != "SD" else ():
            yield {"limit_state": state, "a_g_m_s2": one.action.a_g} | pushover_row(one)


@table_of("given_curves")
def given_curves(pushovers: list[Pushover]) -> Iterator[Row]:
    return ({"curve": one.governing} | pushover_row(one) for one in pushovers)


@table_of("frame_modes")
def frame_modes(modes: "list[FrameMode]") -> Iterator[Row]:
    for each in modes:
        x, y = each.shares
        yield {"line": each.line, "mode": each.number, "T_s": each.T, "mass_share_x": x, "mass_share_y": y}


@table_of("")
def frame_mode_shapes(result: Any) -> Iterator[Row]:
    """Each wall's displacement along its own axis, where the greatest is 1."""
    for mode in result.frame_modes:
        for level, plane in zip(*mode.shape.nonzero(), strict=True):
            place = {"wall": mode.skeleton.planes[plane].name, "over": result.variant.masses.names[level]}
            yield {"line": mode.line, "mode": mode.number, **place, "phi": float(mode.shape[level, plane])}
