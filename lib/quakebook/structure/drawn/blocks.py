"""The parts of each wall that can leave its plane: between the floors that hold it, above them, and on its top."""

from collections.abc import Iterator

from quakebook.glossary import WORDS
from quakebook.messages import Value, symbols
from quakebook.structure.drawn.descent import crown_weights, piers_of
from quakebook.structure.drawn.holding import Holding, stacks
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.loads import FLOORS, QUASI, WALLS, by_storey
from quakebook.structure.drawn.parts import Crown, Panel
from quakebook.structure.given import Direction
from quakebook.structure.members import Block, Place


def blocks(path: LoadPath, held: dict[Panel, Holding]) -> Iterator[Block]:
    """The ground holds the cellar."""
    for whole in stacks(path.parts):
        stack, start = [panel for panel in whole if panel.storey >= path.parts.base], 0
        for end, panel in enumerate(stack, start=1):
            if held[panel].is_held:
                yield _block(path, stack[start:end], held[stack[start]].inner or 1, is_held=True)
                start = end
        for foot in range(start, len(stack)):
            inner = held[stack[foot]].inner
            yield from (_block(path, stack[foot:], side, is_held=False) for side in ([inner] if inner else [1, -1]))
        yield from (_crown(path, whole[-1], crown) for crown in dict.fromkeys(map(_at_start, whole[-1].crowns)))


def _across(panel: Panel) -> Direction:
    return "y" if abs(panel.axis.cos) > abs(panel.axis.sin) else "x"


def _seismic(path: LoadPath, panel: Panel) -> tuple[float, float]:
    """G + ψ_2·Q on its top, and the moment of that about its middle."""
    received = path.received[panel]
    loads = received.pieces()[2]
    weights = by_storey(loads)[..., [WALLS, FLOORS, QUASI]].sum(axis=(1, 2)) if len(loads) else received.levers
    return float(weights.sum()), float(weights @ received.levers)


def _block(path: LoadPath, panels: list[Panel], inner: int, *, is_held: bool) -> Block:
    """It turns about the face away from the side ``inner``. All that it carries pushes with its own weight."""
    lowest, storeys = panels[0], path.parts.storeys
    face, z, weights, on_top = inner * lowest.offset - lowest.width / 2, 0.0, [], 0.0
    for panel, above in zip(panels, [*panels[1:], None], strict=True):
        (load, moment), middle = _seismic(path, panel), inner * panel.offset - face
        weights.append((float(path.walls[panel].own.sum()), middle, z + panel.height / 2))
        z += panel.height
        if above:
            load -= (carried := min(path.at_foot(above).seismic, load))
            moment -= carried * (above.offset - panel.offset)
        elif is_held:
            load, on_top = 0.0, load
        for crown in panel.crowns if not is_held else ():
            load -= (weight := float(crown_weights(crown)[1].sum()))
            weights.append((weight, middle, z + crown.height / (2 if crown.apex is None else 3)))
        if load > 1e-6:
            weights.append((load, middle + max(min(inner * moment / load, panel.width / 2), -panel.width / 2), z))
    names = tuple(dict.fromkeys(storeys[each.storey].name for each in (lowest, panels[-1])))
    voids = sum(each.depth * (each.right - each.left) for each in lowest.recesses)
    net = sum(right - left for left, right in piers_of(lowest))
    return Block(
        Place(lowest.name, lowest.storey, 0.0, lowest.axis.length),
        names[0] if len(names) == 1 else symbols("{low} … {high}", low=names[0], high=names[1]),
        lowest.material or "", _across(lowest), storeys[lowest.storey].foot, z,
        min(each.width for each in panels) if is_held else lowest.width, lowest.axis.length,
        max(net - voids / lowest.width, 0.01), tuple(weights), len(panels), is_held, on_top,
    )  # fmt: skip


def _at_start(crown: Crown) -> Crown:
    """Like ones become one."""
    width = round(crown.right - crown.left, 6)
    return crown._replace(left=0.0, right=width, apex=None if crown.apex is None else width / 2)


def _crown(path: LoadPath, panel: Panel, crown: Crown) -> Block:
    """A chimney falls across its smaller side."""
    weight, t = float(crown_weights(crown)[1].sum()), min(crown.thickness, crown.right)
    part: Value = crown.name or WORDS[crown.kind]
    centre, length = crown.height / (2 if crown.apex is None else 3), max(crown.thickness, crown.right)
    return Block(
        Place(panel.name, panel.storey, 0.0, panel.axis.length), part, panel.material or "", _across(panel),
        path.parts.storeys[panel.storey].foot + panel.height, crown.height, t, length, length,
        ((weight, t / 2, centre),), 0, crown.is_held, crown=crown.name or crown.kind,
        unit_weight=crown.area_weight / crown.thickness,
    )  # fmt: skip
