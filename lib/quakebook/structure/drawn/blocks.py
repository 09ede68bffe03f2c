"""The parts of each wall that can leave its plane: between the floors that hold it, above them, and on its top."""

import math
from collections.abc import Iterator

import numpy as np

from quakebook.formulas.arrays import Array
from quakebook.glossary import WORDS
from quakebook.messages import Value, symbols
from quakebook.structure.drawn.descent import crown_weights, onto_piers, pieces_of, piers_of
from quakebook.structure.drawn.holding import Holding, overlap, stacks
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.loads import FLOORS, QUASI, WALLS, by_storey
from quakebook.structure.drawn.parts import Crown, Panel
from quakebook.structure.given import Direction
from quakebook.structure.members import Block, Place, Weight

_PERMANENT, _SEISMIC = [WALLS, FLOORS], [WALLS, FLOORS, QUASI]


class Blocks:
    """``wind`` is the pressure on an outer wall."""

    def __init__(
        self, path: LoadPath, held: dict[Panel, Holding], above: dict[Panel, list[Panel]], wind: float
    ) -> None:
        self.path, self.held, self.above, self.wind = path, held, above, wind

    def __iter__(self) -> Iterator[Block]:
        for panels, inner in dict.fromkeys(each for stack in stacks(self.above) for each in self._parts(stack)):
            block = self._block(panels, inner)
            yield block
            # Each of the walls that it is made of answers for it.
            others = {each.name: each for each in panels[::-1] if block.held and each.name != panels[0].name}
            yield from (block._replace(place=_place(each)) for each in others.values())
        for panel in self.above:
            yield from (self._crown(panel, crown) for crown in dict.fromkeys(map(_at_start, panel.crowns)))

    def _parts(self, whole: list[Panel]) -> Iterator[tuple[tuple[Panel, ...], int]]:
        """The ground holds the cellar."""
        stack, start = tuple(panel for panel in whole if panel.storey >= self.path.parts.base), 0
        for end, panel in enumerate(stack, start=1):
            if self.held[panel].is_held:
                yield stack[start:end], self.held[stack[start]].inner or 1
                start = end
        for foot in range(start, len(stack)):
            inner = self.held[stack[foot]].inner
            yield from ((stack[foot:], side) for side in ([inner] if inner else [1, -1]))

    def _block(self, panels: tuple[Panel, ...], inner: int) -> Block:
        """It turns about the face away from the side ``inner``, and is as long as its lowest panel."""
        lowest, storeys, is_held = panels[0], self.path.parts.storeys, self.held[panels[-1]].is_held
        names = tuple(dict.fromkeys(storeys[each.storey].name for each in (lowest, panels[-1])))
        voids = sum(each.depth * (each.right - each.left) for each in lowest.recesses)
        net, length = sum(right - left for left, right in piers_of(lowest)), lowest.axis.length
        return Block(
            _place(lowest),
            names[0] if len(names) == 1 else symbols("{low} … {high}", low=names[0], high=names[1]),
            lowest.material or "", _across(lowest), storeys[lowest.storey].foot, sum(each.height for each in panels),
            min(each.width for each in panels) if is_held else lowest.width, length,
            max(net - voids / lowest.width, 0.01),
            tuple(self._weights(panels, inner, _SEISMIC)), tuple(self._weights(panels, inner, _PERMANENT)),
            0.0 if is_held else length * sum(self._wind_moments(panels)),
            len(panels), is_held, length * self._least_load(panels[-1]) if is_held else 0.0,
        )  # fmt: skip

    def _weights(self, panels: tuple[Panel, ...], inner: int, kinds: list[int]) -> Iterator[Weight]:
        """All that it carries pushes with its own weight."""
        lowest, z, is_held = panels[0], 0.0, self.held[panels[-1]].is_held
        for panel in panels:
            scale, middle = lowest.axis.length / panel.axis.length, inner * _beside(lowest, panel) + lowest.width / 2
            yield Weight(scale * float(self.path.walls[panel].own.sum()), middle, z + panel.height / 2)
            z += panel.height
            if is_held and panel is panels[-1]:
                return
            load, moment = self._on_top(panel, kinds)
            for crown in panel.crowns:
                load -= (weight := float(crown_weights(crown)[1].sum()))
                yield Weight(scale * weight, middle, z + crown.centre)
            if load > 1e-6:
                sign = math.copysign(1, panel.axis.cos * lowest.axis.cos + panel.axis.sin * lowest.axis.sin)
                lever = float(np.clip(inner * sign * moment / load, -panel.width / 2, panel.width / 2))
                yield Weight(scale * load, middle + lever, z)

    def _on_top(self, panel: Panel, kinds: list[int]) -> tuple[float, float]:
        """The load on it without the walls that go on above, and the moment of that about its middle."""
        received = self.path.received[panel]
        loads = _total(received.pieces()[2], kinds)
        load, moment = float(loads.sum()), float(loads @ received.levers)
        for upper in self.above[panel]:
            foot = float(_total(self.path.walls[upper].foot, kinds).sum())
            load -= (carried := min(foot * overlap(panel, upper) / upper.axis.length, load))
            moment -= carried * _beside(panel, upper)
        return load, moment

    def _least_load(self, panel: Panel) -> float:
        """Per metre. A load on one stretch does not hold another."""
        down = self.path.walls[panel]
        loads = onto_piers(panel, down.middles, self.path.received[panel].between(down.borders))
        passed = np.append(0.0, np.cumsum(_total(loads, _SEISMIC)))
        return min(
            max(float(np.diff(np.interp((each.start, each.end), down.borders, passed))[0]), 0.0) / each.gross
            for each in pieces_of(panel)
        )

    def _wind_moments(self, panels: tuple[Panel, ...]) -> Iterator[float]:
        """Per metre of wall, about its foot."""
        z = 0.0
        for panel in panels:
            yield self.wind * self.held[panel].is_exposed * panel.height * (z + panel.height / 2)
            z += panel.height
            yield from (self._wind_on(panel, each) * (z + each.centre) / panel.axis.length for each in panel.crowns)

    def _wind_on(self, panel: Panel, crown: Crown) -> float:
        """A neighbour shelters a gable, but not what stands over both roofs."""
        area = float(crown_weights(crown)[1].sum()) / crown.area_weight
        return 0.0 if crown.kind == "gable" and panel.is_sheltered else self.wind * area

    def _crown(self, panel: Panel, crown: Crown) -> Block:
        """A chimney falls across its smaller side."""
        t, length = sorted((crown.thickness, crown.right))
        weights = (Weight(float(crown_weights(crown)[1].sum()), t / 2, crown.centre),)
        part: Value = crown.name or WORDS[crown.kind]
        return Block(
            _place(panel), part, panel.material or "", _across(panel),
            self.path.parts.storeys[panel.storey].foot + panel.height, crown.height, t, length, length,
            weights, weights, self._wind_on(panel, crown) * length / crown.right * crown.centre,
            0, crown.is_held, crown=crown.name or crown.kind, unit_weight=crown.area_weight / crown.thickness,
        )  # fmt: skip


def _place(panel: Panel) -> Place:
    return Place(panel.name, panel.storey, 0.0, panel.axis.length)


def _across(panel: Panel) -> Direction:
    return "y" if abs(panel.axis.cos) > abs(panel.axis.sin) else "x"


def _beside(lower: Panel, upper: Panel) -> float:
    """How far the upper one's middle lies to the left of the lower one's."""
    along = min(max(upper.axis.along(lower.axis.at(lower.axis.length / 2)), 0.0), upper.axis.length)
    return lower.axis.left(upper.axis.at(along, upper.offset)) - lower.offset


def _total(loads: Array, kinds: list[int]) -> Array:
    return np.asarray(by_storey(loads)[..., kinds].sum(axis=(1, 2))) if len(loads) else np.zeros(0)


def _at_start(crown: Crown) -> Crown:
    """Like ones become one."""
    width = round(crown.right - crown.left, 6)
    return crown._replace(left=0.0, right=width, apex=None if crown.apex is None else width / 2)
