"""Footings, and the characteristic loads at their base: per metre of a strip, or on a whole pad."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from quakebook.formulas import loads
from quakebook.messages import Message, msg
from quakebook.structure.given import ACTIONS, Action, Factors, Soil, TermFactors


@dataclass(frozen=True)
class Footing:
    """A pad if it has a length. Without a height, its own weight is among the loads on it."""

    name: str
    width: float
    length: float | None
    depth: float
    height: float | None
    unit_weight: float
    soil: Soil
    eccentricity: float = 0.0
    eccentricity_along: float = 0.0
    horizontal: dict[Action, float] = field(default_factory=lambda: dict.fromkeys(ACTIONS, 0.0))
    horizontal_lever: float = 0.0
    term_factors: TermFactors | None = None
    weight_is_in_rows: bool = False
    horizontal_along: dict[Action, float] = field(default_factory=lambda: dict.fromkeys(ACTIONS, 0.0))


@dataclass(frozen=True)
class LoadRow:
    """Rows with the same ``floor`` count as one floor for α_n; one without is never reduced."""

    name: str | Message
    permanent: float = 0.0
    imposed: float = 0.0
    snow: float = 0.0
    wind: float = 0.0
    extent: float | None = None
    floor: str | None = None
    alpha_n: float = 1.0


@dataclass(frozen=True)
class Strip:
    """A drawn footing as a whole. ``lasting`` is G + ψ_2·Q at each of the ``places`` along it, per metre, or on a pad.

    ``piers`` are the bracing ones that stand on it, with their shares, ``depth`` their lever below the base of the
    house, and ``neighbours`` has the distance to the other footings.
    """

    length: float
    places: tuple[float, ...]
    lasting: tuple[float, ...]
    total: float
    piers: tuple[tuple[str, float], ...] = ()
    depth: float = 0.0
    neighbours: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True)
class TakeDown:
    """``place`` says where the loads were taken, if there was a choice."""

    foundation: Footing
    carried: tuple[LoadRow, ...]
    place: Message | None = None
    strip: Strip | None = None
    # The listed wall or line whose loads it follows.
    under: str | None = None

    @property
    def from_load_path(self) -> bool:
        return self.strip is not None

    @property
    def own_weight(self) -> float:
        return sum(row.permanent for row in self.rows[len(self.carried) :])

    @property
    def rows(self) -> tuple[LoadRow, ...]:
        """The resistance counts the whole overburden, so all that lies on the footing below ground is load."""
        footing = self.foundation
        if (height := footing.height) is None:
            return self.carried
        base, buried = footing.width * (footing.length or 1.0), max(footing.depth - height, 0.0)
        pressures = (
            (msg("soil and wall on the footing"), buried * footing.soil.unit_weight_above_kN_m3),
            (msg("footing"), height * footing.unit_weight),
        )
        return *self.carried, *(LoadRow(name, base * each, extent=base) for name, each in pressures if each)

    def total(self, action: Action) -> float:
        return float(sum(getattr(row, action) for row in self.rows))

    @property
    def reduced_imposed(self) -> float:
        return sum(row.alpha_n * row.imposed for row in self.carried)

    def with_width(self, width: float) -> "TakeDown":
        return replace(self, foundation=replace(self.foundation, width=width))


def design_load(rows: Iterable[LoadRow], factors: Factors) -> float:
    """With all variable actions at once: for choosing the worst place, not for the check."""
    return sum(factors.gamma_G * row.permanent + factors.gamma_Q * (row.imposed + row.snow + row.wind) for row in rows)


def with_reduction(rows: list[LoadRow], rule: str, psi_0: float) -> tuple[LoadRow, ...]:
    """The rows, listed from the top down, each with its α_n."""
    floors = list(dict.fromkeys(row.floor for row in rows if row.imposed and row.floor))
    factors = {
        "none": [1.0] * len(floors),
        "total": [loads.storey_reduction(len(floors), psi_0)] * len(floors),
        "running": loads.running_reduction(len(floors), psi_0),
    }[rule]
    by_floor = dict(zip(floors, factors, strict=True))
    return tuple(replace(row, alpha_n=by_floor.get(row.floor or "", 1.0)) for row in rows)
