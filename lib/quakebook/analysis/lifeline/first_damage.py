"""The ground acceleration at which the first crack forms, and what follows if cracked walls soften."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.dynamics.spectra import code_spectrum
from quakebook.analysis.lifeline.biaxial_masonry import BiaxialMasonry, biaxial_masonry
from quakebook.analysis.lifeline.wall_fields import ElasticBuilding, Shaking, elastic_wall
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import biaxial
from quakebook.formulas.arrays import KPA_PER_MPA, Array, array
from quakebook.messages import some
from quakebook.notes import Note, warning
from quakebook.structure.given import STRESSES, FirstDamage, StressTable
from quakebook.structure.model import Structure

MODES = ("unit tension", "unit compression", "unit shear", "sliding joint", "opening joint")
SETTLED_GROWTH, MOST_ROUNDS, _LEAST_STIFFNESS = 0.005, 20, 0.05
_TIE = 1e-8


@dataclass(frozen=True, eq=False)
class CrackMap:
    """``failure.factor`` is on the site's a_g. ``cells`` are left, right, bottom and top, where they are known."""

    name: str
    failure: biaxial.Failure
    areas: Array
    cells: Array | None

    @property
    def first(self) -> int:
        """Of cells that mirror each other, rounding must not choose."""
        return int(np.argmax(self.failure.factor <= self.failure.factor.min() * (1 + _TIE)))

    @property
    def alpha(self) -> float:
        return float(self.failure.factor[self.first])

    @property
    def mode(self) -> str:
        return MODES[int(self.failure.mode[self.first]) - 1]

    @property
    def cracked_share(self) -> float:
        return float(np.average(self.failure.factor < 1, weights=self.areas))


@dataclass(frozen=True)
class Softening:
    """The cracked share of each wall, round by round."""

    rounds: tuple[dict[str, float], ...]
    ending: Literal["settles", "spreads"]


@dataclass(frozen=True, eq=False)
class FirstDamageResult:
    given: FirstDamage
    a_g: float
    materials: dict[str, BiaxialMasonry]
    shakings: tuple[Shaking, ...]
    maps: tuple[CrackMap, ...]
    softening: Softening | None
    notes: tuple[Note, ...]

    @property
    def weakest_first(self) -> list[CrackMap]:
        return sorted(self.maps, key=lambda each: round(each.alpha, 7))

    @property
    def governing(self) -> CrackMap:
        return self.weakest_first[0]

    @property
    def checks(self) -> tuple[Check, ...]:
        utilisation = 1 / alpha if (alpha := self.governing.alpha) else math.inf
        return (Check.at("first damage", self.governing.name, utilisation),)

    def to_dict(self) -> dict[str, Any]:
        walls = first_cracks.stored(self, "wall")
        return {key: value for key, value in walls[self.governing.name].items() if key != "cracked_share"} | {
            "governing": self.governing.name,
            "walls": walls,
            "stiffness_reduction": self.softening
            and {"ending": self.softening.ending, "cracked_shares": list(self.softening.rounds)},
        }


def first_damage(variant: Structure) -> FirstDamageResult | None:
    if (given := variant.first_damage) is None:
        return None
    spectrum, masses = code_spectrum(variant), variant.masses
    materials = {name: biaxial_masonry(each) for name, each in variant.materials.items() if each.biaxial}
    maps = [_table_map(table, materials[table.material].strengths, spectrum.a_g) for table in given.stress_tables]
    shakings, softening = [], None
    if given.stresses_from == "walls" and (gravity := variant.gravity):
        walls = {name: elastic_wall(given, load, masses, materials) for name, load in gravity.whole_walls.items()}
        building = ElasticBuilding(variant, masses, gravity, spectrum, walls)
        shakings = list(building.shakings())
        maps += [_wall_map(building, name, stress) for each in shakings for name, stress in each.stresses.items()]
        softening = _soften(building) if any(each.alpha < 1 for each in maps[-len(walls) :]) else None
    notes = (*spectrum.notes(0.0), *_notes(variant, given, maps, shakings))
    return FirstDamageResult(given, spectrum.a_g, materials, tuple(shakings), tuple(maps), softening, notes)


def _wall_map(building: ElasticBuilding, name: str, stress: Array) -> CrackMap:
    own = building.walls[name]
    return CrackMap(
        name,
        biaxial.worst_failure(own.field.gravity, [stress, -stress], own.strengths),
        own.field.areas,
        own.field.cells,
    )


def _table_map(table: StressTable, strengths: biaxial.Strengths, a_g: float) -> CrackMap:
    static, seismic = np.split(KPA_PER_MPA * array([table.columns[key] for key in STRESSES]), 2)
    # A combination of modes has lost its signs, so each stress takes either.
    signs = product((1, -1), repeat=3) if table.from_spectrum else ((1, 1, 1), (-1, -1, -1))
    angle, scaled = math.radians(table.joint_inclination_deg), seismic * a_g / table.a_g_m_s2
    cases = [biaxial.rotated(array(each)[:, None] * scaled, angle) for each in signs]
    failure, cells = biaxial.worst_failure(biaxial.rotated(static, angle), cases, strengths), None
    if "s_m" in table.columns and "z_m" in table.columns:
        s, z = array([table.columns["s_m"], table.columns["z_m"]])
        half = max(math.sqrt(np.ptp(s) * np.ptp(z) / len(s)), 0.05) / 2
        cells = array([s - half, s + half, z - half, z + half])
    return CrackMap(table.name, failure, np.ones(static.shape[1]), cells)


def _soften(building: ElasticBuilding) -> Softening:
    """Each wall keeps 1 − D of its stiffness, for its cracked share D. Cracks do not close. Lu 2006, ch. 9.

    The cracks settle if they stop growing while a sound wall is left among those that move together.
    """
    cracked = {name: np.zeros(len(each.field.areas), bool) for name, each in building.walls.items()}
    rounds, before = [], dict.fromkeys(cracked, 0.0)
    for _ in range(MOST_ROUNDS):
        shakings = list(building.shakings({name: max(1 - share, _LEAST_STIFFNESS) for name, share in before.items()}))
        for shaking in shakings:
            for (name, stress), sign in product(shaking.stresses.items(), (1, -1)):
                own = building.walls[name]
                cracked[name] |= biaxial.violated(own.field.gravity + sign * stress, own.strengths).any(axis=0)
        now = {
            name: float(np.average(flags, weights=building.walls[name].field.areas)) for name, flags in cracked.items()
        }
        rounds.append(now)
        if len(rounds) > 1:
            # Walls that all soften alike keep their forces, so the cracks would seem to settle at any a_g.
            if any(all(now[name] > SETTLED_GROWTH for name in each.stresses) for each in shakings):
                return Softening(tuple(rounds), "spreads")
            if all(now[name] - before[name] <= SETTLED_GROWTH for name in now):
                return Softening(tuple(rounds), "settles")
        before = now
    return Softening(tuple(rounds), "spreads")


def _notes(variant: Structure, given: FirstDamage, maps: list[CrackMap], shakings: list[Shaking]) -> Iterator[Note]:
    if at_rest := [each.name for each in maps if each.alpha == 0]:
        yield warning(
            "cracked_at_rest",
            "Gravity alone cracks {names}. Lintels and arches are not modelled, and masonry over an opening "
            "needs tensile strength.",
            names=some(at_rest),
        )
    if given.stress_tables:
        yield warning(
            "stresses_not_checked",
            "The stress tables are used as given. They must be for q = 1, and their peaks depend on their mesh.",
        )
    if any(min(4 * code_spectrum(variant).shape.T_C, 2) < each.T_1 for each in shakings):
        yield warning(
            "first_damage_outside_conditions",
            "First damage: the period is too long for a single pattern of lateral forces.",
        )
    if shakings and any(wall.flanges.width for wall in variant.walls):
        yield warning("flanges_left_out", "The plane-stress model leaves out the flanges.")


@table_of("further.first_damage")
def elastic_forces(result: FirstDamageResult) -> Iterator[Row]:
    for each in result.shakings:
        row = {"direction": each.direction, "line": each.line, "T_1_s": each.T_1, "S_e_m_s2": each.S_e}
        yield from (row | {"wall": name, "V_kN": V} for name, V in each.shears.items())


@table_of("further.first_damage")
def first_cracks(result: FirstDamageResult) -> Iterator[Row]:
    for each in result.maps:
        s, z = (None, None) if each.cells is None else each.cells[:, each.first].reshape(2, 2).mean(axis=1).tolist()
        more = {"criterion": each.mode if math.isfinite(each.alpha) else None, "s_m": s, "z_m": z}
        yield {
            "wall": each.name, "a_g_first_damage_m_s2": each.alpha * result.a_g, "alpha": each.alpha, "mode": each.mode,
            "cracked_share": each.cracked_share, "more": more | {"governs": each is result.governing},
        }  # fmt: skip
