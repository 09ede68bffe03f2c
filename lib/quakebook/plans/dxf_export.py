"""The plans of a drawn house as DXF, in metres, with the storeys side by side."""

import io
import math
from typing import Any

import shapely
from ezdxf import colors
from ezdxf.filemanagement import new
from shapely.geometry.base import BaseGeometry

from quakebook.analysis.result import VariantResult
from quakebook.display.chapters import ground, out_of_plane, steel, timber_floors, wall_gravity
from quakebook.display.figures.sketch_content import StoreyView, changes_between, paired
from quakebook.display.figures.utilisation_maps import BANDS, band_of, outline_of
from quakebook.formulas.arrays import array
from quakebook.messages import msg
from quakebook.plans.found import closed, polygons
from quakebook.structure.drawn.parts import Panel, Parts
from quakebook.typeset.language import reader
from quakebook.typeset.text import plain

_BETWEEN = 8.0
# Each with its colour. An import finds the first three by their names.
_LAYERS = {
    "wall": (msg("WALL"), 7),
    "door": (msg("DOOR"), 3),
    "window": (msg("WINDOW"), 4),
    "floor": (msg("FLOOR"), 5),
    "partition": (msg("PARTITION"), 8),
    "beam": (msg("BEAM"), 8),
    "footing": (msg("FOOTING"), 9),
    "text": (msg("TEXT"), 7),
    "gone": (msg("MEASURE_DEMOLISHED"), 2),
    "new": (msg("MEASURE_NEW"), 1),
    "changed": (msg("MEASURE_CHANGED"), 1),
}
_UTILISATIONS = {
    msg("UTILISATION_GRAVITY"): wall_gravity.patches,
    msg("UTILISATION_OUT_OF_PLANE"): out_of_plane.patches,
    msg("UTILISATION_TIMBER"): timber_floors.patches,
    msg("UTILISATION_STEEL"): steel.patches,
    msg("UTILISATION_GROUND"): ground.patches,
}
_MEASURES = {"floor gone": "gone", "gone": "gone", "new": "new", "footing new": "new", "beam new": "new"}


class _Sheet:
    def __init__(self) -> None:
        self.document, self.shift = new("R2010", units=6), array([0.0, 0.0])

    def layer(self, name: str) -> dict[str, Any]:
        label, colour = _LAYERS.get(name) or (name, 7)
        if (own := plain(label)) not in self.document.layers:
            self.document.layers.add(own, color=colour)
        return {"layer": own}

    def area(self, shape: BaseGeometry, layer: str, fill: str = "") -> None:
        for polygon in polygons(shape):
            rings = [(shapely.get_coordinates(ring)[:-1] + self.shift).tolist() for ring in shapely.get_rings(polygon)]
            for ring in rings:
                self.document.modelspace().add_lwpolyline(ring, close=True, dxfattribs=self.layer(layer))
            if fill:
                hatch = self.document.modelspace().add_hatch(dxfattribs=self.layer(layer))
                hatch.rgb = colors.RGB(*bytes.fromhex(fill[1:]))
                for ring in rings:
                    hatch.paths.add_polyline_path(ring)

    def text(
        self, text: str, at: tuple[float, float], angle: float = 0.0, height: float = 0.18, layer: str = "text"
    ) -> None:
        # A doubled per cent sign, a caret and a backslash would begin a code.
        literal = text.replace("%%", "%%%%%%").replace("^", "^ ").replace("\\", "∖")
        upright = (math.degrees(angle) + 89) % 180 - 89
        own = self.document.modelspace().add_text(
            literal, height=height, rotation=upright, dxfattribs=self.layer(layer)
        )
        own.set_placement(tuple(at + self.shift))


def plans_dxf(result: VariantResult, before: Parts | None) -> bytes:
    """The lowest storey has the file's coordinates. ``before`` is the existing house, for the measures."""
    assert result.variant.drawn
    parts, sheet = result.variant.drawn.path.parts, _Sheet()
    corners = array([parts.axes.to_file(end) for each in parts.members for end in each.axis.ends])
    (left, bottom), step = corners.min(axis=0), math.ceil(float(corners[:, 0].max() - corners[:, 0].min()) + _BETWEEN)
    earlier = {new: old for _, old, new in paired(before, parts)} if before else {}
    for index, storey in enumerate(parts.storeys):
        sheet.shift = array([index * step, 0.0])
        sheet.text(
            f"{plain(storey.name)}  GH = {reader().number(storey.height, '.3f')}", (left, bottom - 2.5), height=0.5
        )
        _add_storey(sheet, StoreyView(parts, index, roofs=False))
        for roofs in (False, True) if before else ():
            views = (
                StoreyView(own, at, roofs=roofs) for own, at in ((before or parts, earlier[index]), (parts, index))
            )
            for look, shape in changes_between(*views)[0]:
                sheet.area(shape, _MEASURES.get(look, "changed"), {"gone": "#f5d000", "new": "#d81e1e"}.get(look, ""))
    for name, patches in _UTILISATIONS.items():
        layer = plain(name)
        for patch in sorted(patches(result), key=lambda each: each.utilisation):
            sheet.shift = array([patch.place.storey * step, 0.0])
            outline = shapely.Polygon(outline_of(result.variant.drawn, patch.place))
            sheet.area(outline, layer, BANDS[band_of(patch.utilisation)][1])
            x, y = outline.representative_point().coords[0][:2]
            sheet.text(reader().number(patch.utilisation, ".2f"), (x, y), layer=layer)
    # They would cover each other.
    for layer in (plain(each) for each in list(_UTILISATIONS)[1:] if plain(each) in sheet.document.layers):
        sheet.document.layers.get(layer).off()
    sheet.document.write(output := io.StringIO())
    return sheet.document.encode(output.getvalue())


def _add_storey(sheet: _Sheet, view: StoreyView) -> None:
    parts, panels = view.parts, [each for each in view.members if isinstance(each, Panel)]
    walls = [view.solid(each) for each in panels if each.is_wall]
    sheet.area(closed(shapely.union_all(walls), 0.001), "wall")
    for layer, shapes in (
        ("partition", (view.outline(each) for each in panels if not each.is_wall)),
        ("beam", (view.outline(each) for each in view.members if not isinstance(each, Panel))),
        ("floor", (view.placed(e.shape) for e in view.floors)),
        ("footing", [view.footings]),
    ):
        for shape in shapes:
            sheet.area(shape, layer)
    for panel in panels:
        axis, angle = panel.axis, math.atan2(panel.axis.sin, panel.axis.cos) + parts.axes.angle
        sheet.text(plain(panel.name), parts.axes.to_file(axis.at(axis.length / 2, -panel.width / 2 - 0.6)), angle, 0.25)
        for each in panel.openings:
            outline = axis.part(each.left, each.right).outline(panel.width, panel.offset)
            sheet.area(shapely.Polygon(map(parts.axes.to_file, outline)), "window" if each.bottom else "door")
            size = f"{100 * each.width:.4g}/{100 * each.height:.4g}" + (
                f" FPH {100 * each.bottom:.4g}" if each.bottom else ""
            )
            sheet.text(size, parts.axes.to_file(axis.at(each.left + 0.05, panel.offset)), angle, 0.12)
