"""The pushovers of the equivalent frame: of the whole plan under rigid floors, or of each line alone."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from typing import Any, ClassVar

import numpy as np

from quakebook.analysis.earthquake import torsion
from quakebook.analysis.earthquake.frame_model import FrameModel, Part, frame_model
from quakebook.analysis.earthquake.n2 import curve_through
from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.analysis.earthquake.systems import Fault, Pushover
from quakebook.formulas import capacity, plan
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.formulas.frame_pushover import FramePush, Rules, push_frame
from quakebook.glossary import WORDS
from quakebook.messages import Value, msg, symbols
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.model import Structure
from quakebook.structure.site import SeismicAction
from quakebook.structure.walls import Gravity, lines_of

_FAULTS: dict[str, Fault] = {"gravity": "crushed", "not converged": "not converged"}


@dataclass(frozen=True, kw_only=True)
class FramePushover(Pushover):
    walls: tuple[str, ...]
    model: FrameModel = field(compare=False, repr=False)
    push: FramePush = field(compare=False, repr=False)
    precision: ClassVar[float] = 5e-5

    @property
    def part(self) -> Part:
        return self.model.parts[self.push.member]

    def details(self) -> dict[str, object]:
        part, storey = self.part, self.pattern.masses.levels[self.part.patch.storey].name
        member = {
            "wall": part.wall,
            "kind": part.kind,
            "storey": storey,
            "number": part.number,
            "failure": self.push.mode,
        }
        return {"ending": self.push.ending} | {f"member.{key}": value for key, value in member.items()}

    @property
    def ending(self) -> Value:
        if self.fault or self.capped:
            return super().ending
        if self.push.ending == "strength drop":
            return msg("80 % of the peak")
        wall, kind, number, patch, _ = self.part
        storey, words = (
            self.pattern.masses.levels[patch.storey].name,
            (WORDS[each] for each in (kind, self.push.mode)),
        )
        return symbols("{w}, {s}, {k} {n}: {f}", w=wall, s=storey, n=number, **dict(zip("kf", words, strict=True)))


def frame_jobs(
    variant: Structure, gravity: Gravity, patterns: dict[str, Pattern], action: SeismicAction, step: float = 1.0
) -> Iterator[Callable[[], Pushover]]:
    """One call for each analysis, so that the caller can show progress. ``step`` scales the displacement steps."""
    masses, walls = patterns["linear"].masses, sorted(gravity.whole_walls.values(), key=lambda load: load.wall.name)
    rows = torsion.floor_rows(variant, [load.wall for load in walls]) if variant.checks_torsion else None
    in_plan = None if rows is None else frame_model(variant, masses, walls, rows)
    for direction in DIRECTIONS:
        own = [load for load in walls if load.wall.direction == direction]
        lines = lines_of(variant.walls, direction) if variant.diaphragm == "flexible" else [None]
        for line in lines:
            members = [load for load in own if line in (None, load.wall.line)]
            model = in_plan or frame_model(
                variant, masses, members, array([[load.wall.projection(line)] for load in members])
            )
            names, share = [load.wall.name for load in members], gravity.shares[line] if line else 1.0
            for pattern, (sign, eccentricity) in product(
                [each for each in patterns.values() if each.acts_in(direction)], list(torsion.load_cases(variant))
            ):
                case = Pushover(
                    direction,
                    line,
                    pattern,
                    share,
                    action,
                    variant.method.idealisation,
                    None,
                    names[0],
                    sign=sign,
                    eccentricity=eccentricity,
                )
                stable = rows is None or plan.resists_torsion(rows)
                yield (
                    partial(_push, variant, model, case, names, step)
                    if stable
                    else partial(replace, case, fault="unstable")
                )


def _on_floor(variant: Structure, case: Pushover, eccentricity: float) -> Array:
    if not variant.checks_torsion:
        return array([1.0])
    return torsion.unit_load(variant, case.direction, eccentricity, array(case.pattern.phi))


def _push(variant: Structure, model: FrameModel, case: Pushover, walls: list[str], step: float) -> FramePushover:
    factors, pattern, state = variant.factors, case.pattern, case.action.limit_state
    lateral = model.lateral_load(pattern, _on_floor(variant, case, case.eccentricity), walls)
    control = model.floor_vector(np.eye(len(variant.masses.masonry))[-1], _on_floor(variant, case, 0))
    stretch = factors.NC_over_SD if state == "NC" else 1.0
    goes_on = variant.method.frame_ends_at == "strength_drop" and state != "DL"
    rules = Rules(
        stretch * factors.shear_drift,
        stretch * factors.flexure_drift,
        essential=np.array([part.load_bearing and not (goes_on and part.kind == "pier") for part in model.parts]),
        reach=float(
            capacity.stability_cap(1.0, pattern.H, case.share * pattern.masses.total * GRAVITY, factors.theta_limit)
        ),
        ends_at_yield=state == "DL",
        step=step,
    )
    push = push_frame(model.frame, case.sign * lateral, case.sign * control, rules)
    fault = _FAULTS.get(push.ending) or ("unstable" if push.d[-1] <= 0 or push.F.max() <= 0 else None)
    outcome: dict[str, Any] = {
        "curve": None if fault else curve_through(push.d, push.F),
        "governing": model.parts[push.member].wall,
        "capped": push.ending == "stability cap",
        "fault": fault,
    }
    return FramePushover(**(vars(case) | outcome), walls=tuple(walls), model=model, push=push)
