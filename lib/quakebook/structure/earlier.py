"""A state that a variant is based on, and what the variant has lost or gained since."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from quakebook.building.schema.base import BrokenRules
from quakebook.building.schema.slabs import Slab
from quakebook.building.schema.variant import Variant
from quakebook.structure.listed.take_down import walls_over
from quakebook.structure.listed.unchecked import founded_walls
from quakebook.structure.model import Structure
from quakebook.structure.resolve import resolve
from quakebook.structure.restoring import restorations
from quakebook.structure.walls import Gravity, WallGravity

_ROUND_OFF = 1 + 1e-9


@dataclass(frozen=True, eq=False)
class Earlier:
    """``then`` is the state of this ``name``, and ``now`` the variant."""

    name: str
    then: Structure
    now: Structure
    _given_then: Variant
    _given_now: Variant

    @cached_property
    def dropped(self) -> list[tuple[str, str | None]]:
        """The kind and the member of each check that the variant leaves out while the member stands."""
        now, then, there = self._given_now, self._given_then, set(_checks(self.now))
        bare = {row.name for row in now.walls} - founded_walls(now)
        stands = {row.name for row in now.walls}
        # A new wall without a footing may be the old one under another name.
        renamed = bare - {row.name for row in then.walls}
        freed = {row.name for row in then.foundations if row.under and stands.isdisjoint(walls_over(then, row.under))}
        drawn = {name for name, each in self.then.footings.items() if each.from_load_path}
        if self.now.drawn and self.then.drawn:
            renamed = set(self.now.drawn.without_footing) - set(self.then.drawn.without_footing)
        freed = set() if renamed else freed | drawn
        lost = [each for each in _checks(self.then) if each not in there]
        lost = [(kind, name) for kind, name in lost if not (kind == "foundation" and name in freed)]
        if self.now.drawn and self.then.drawn:
            known = {each.name for each in (*self.then.drawn.path.parts.members, *self.then.drawn.path.parts.floors)}
            before = {name for _, name in self.then.unchecked}
            lost += (each for each in self.now.drawn.members.unchecked() if each[1] in known and each[1] not in before)
        # A footing or a slab that stays can be turned away from its member.
        kept = (row for row in then.foundations if row.under and ("foundation", row.name) in there)
        lost += (("foundation", name) for row in kept for name in walls_over(then, row.under or "") if name in bare)
        places = {(slab.storey, slab.floor) for slab in now.slabs} | {(None, None)}
        moved = (slab for slab in then.slabs if (slab.storey, slab.floor) not in places)
        return lost + [
            ("floor", slab.storey) for slab in moved if ("slab shear", slab.name) in there and _keeps(now, slab)
        ]

    @cached_property
    def has_lost_structure(self) -> bool:
        return bool(list(restorations(self._given_now, self._given_then)))

    @cached_property
    def restored(self) -> Structure | None:
        """The variant with all that has been taken away or weakened put back, if that gives a house."""
        for variant in restorations(self._given_now, self._given_then):
            try:
                return resolve(variant, inherits_occupancy=False) if variant else None
            except BrokenRules:
                continue
        return None

    @cached_property
    def unloaded(self) -> Structure | None:
        """The variant without the load that it adds; None if it adds none."""
        now, then = self.now, self.then
        piers = {pier.name: pier.weights for pier in then.rocking}
        rocking = tuple(
            replace(each, weights=min(each.weights, piers.get(each.name, each.weights), key=_sum))
            for each in now.rocking
        )
        if not (all(each.gravity or each.skeleton for each in (now, then)) and _adds_load(now, then)):
            return replace(now, rocking=rocking) if rocking != now.rocking else None
        if len(now.masses.masonry) > len(then.masses.masonry):
            if now.model != "cantilevers":  # A frame cannot be cut off.
                return then
            masses = then.masses
        else:
            is_alike = not (now.drawn and then.drawn) or now.drawn.path.parts.axes == then.drawn.path.parts.axes
            levels = (
                replace(new, mass=old.mass, centre=(old if is_alike else new).centre) if old.mass < new.mass else new
                for new, old in zip(now.masses.levels, then.masses.levels, strict=False)
            )
            masses = replace(now.masses, levels=tuple(levels))
        ratio = min(masses.total / now.masses.total, 1.0)
        lighter = replace(now.loaded(masses, _relieved_walls(now, then, len(masses.masonry), ratio)), rocking=rocking)
        return (
            replace(lighter, skeleton=now.skeleton.relieved(then.skeleton, ratio))
            if now.drawn and now.skeleton
            else lighter
        )


def _relieved_walls(now: Structure, then: Structure, storeys: int, ratio: float) -> Gravity | None:
    if not (now.gravity and then.gravity):
        return now.gravity
    piers, whole = then.gravity.walls, then.gravity.whole_walls
    return replace(
        now.gravity,
        walls={key: _relieved(each, piers.get(key), storeys, ratio) for key, each in now.gravity.walls.items()},
        whole_walls={
            key: _relieved(each, whole.get(key), storeys, ratio) for key, each in now.gravity.whole_walls.items()
        },
        shares=then.gravity.shares
        if then.walls == now.walls and then.diaphragm == now.diaphragm
        else now.gravity.shares,
    )


def _keeps(variant: Variant, slab: Slab) -> bool:
    """Whether its storey is still there, and it now takes the loads of another."""
    is_there = any(storey.name == slab.storey for storey in variant.storeys)
    return is_there and any(each.name == slab.name and each.storey for each in variant.slabs)


def _sum(weights: tuple[tuple[float, float], ...]) -> float:
    return sum(weight for _, weight in weights)


def _checks(variant: Structure) -> Iterator[tuple[str, str | None]]:
    yield from (("rocking", pier.name) for pier in variant.rocking)
    yield from (("foundation", name) for name in variant.footings)
    yield from ((kind, slab.name) for slab in variant.slabs for kind in ("slab bending", "slab shear"))
    yield from (("timber floor", each.name) for each in variant.timber)
    yield from (("wall gravity", each.name) for each in variant.bearing if each.moments)
    further = {"masonry": variant.din4149, "size rules": variant.ductility, "first damage": variant.first_damage}
    yield from ((kind, None) for kind, given in further.items() if given)


def _adds_load(now: Structure, then: Structure) -> bool:
    storeys, earlier = (
        zip(now.masses.storeys, then.masses.storeys, strict=False),
        then.gravity.walls if then.gravity else {},
    )
    walls = now.gravity.walls if now.gravity and not now.gravity.derived else {}
    given = ((each, earlier.get(name)) for name, each in walls.items())
    return (
        len(now.masses.levels) > len(then.masses.levels)
        or any(new.load > old.load * _ROUND_OFF for new, old in storeys)
        or any(old and new.N > old.N for new, old in given)
        or (now.walls == then.walls and now.masses.total > then.masses.total * _ROUND_OFF)
    )


def _relieved(load: WallGravity, earlier: WallGravity | None, storeys: int, ratio: float) -> WallGravity:
    """A wall that has changed is relieved like the whole house."""
    wall, N = load.wall, load.N[:storeys]
    if earlier and (earlier.wall.length, earlier.wall.thicknesses[:storeys]) == (
        wall.length,
        wall.thicknesses[:storeys],
    ):
        return replace(load, N=tuple(map(min, N, (*earlier.N, *N[len(earlier.N) :]))))
    return replace(load, N=tuple(ratio * each for each in N))
