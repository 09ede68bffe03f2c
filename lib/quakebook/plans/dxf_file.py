"""A DXF file as plain lines, hatches and texts by layer, in its own unit."""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import ezdxf
import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf import recover
from ezdxf.lldxf.encoding import decode_dxf_unicode

from quakebook.building import limits
from quakebook.building.problems import InputError, Place, refusal
from quakebook.building.readers.files import decode
from quakebook.formulas.arrays import Array, array
from quakebook.messages import msg

_HEADER_UNITS = {1: "inch", 4: "mm", 5: "cm", 6: "m"}
# Arcs are cut at the same angles, so that the two faces of a curved wall get parallel chords.
_CHORD = math.radians(15)
_UNSEEN = ("POINT", "DIMENSION", "LEADER", "MULTILEADER", "ATTDEF", "VIEWPORT", "WIPEOUT")


class Drawn(NamedTuple):
    """A line, or the rings of a hatch. ``block`` is the name and number of the insertion that it belongs to."""

    layer: str
    parts: tuple[Array, ...]
    is_hatch: bool = False
    is_curved: bool = False
    width: float = 0.0
    block: tuple[str, int] | None = None


def lines_of(entities: Iterable[Drawn]) -> shapely.MultiLineString:
    return shapely.MultiLineString([part.tolist() for each in entities for part in each.parts if len(part) > 1])


class Label(NamedTuple):
    text: str
    at: Array
    size: float


@dataclass
class Drawing:
    file: str
    unit: str | None
    entities: list[Drawn] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    frozen: set[str] = field(default_factory=set)
    # By layer and kind.
    unread: Counter[tuple[str, str]] = field(default_factory=Counter)


def read_dxf(path: Path, content: bytes) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        is_binary = content.startswith(b"AutoCAD Binary DXF")
        lines = io.BytesIO(b"\n".join(each.rstrip() for each in content.splitlines()))
        document = ezdxf.filemanagement.readfile(path) if is_binary else recover.read(lines)[0]
        reader = _Reader(document, Drawing(str(path), _HEADER_UNITS.get(document.header.get("$INSUNITS", 0))))
        reader.add(document.modelspace())
        reader.drawing.frozen = {reader.text(e.dxf.name) for e in document.layers if e.is_frozen() or e.is_off()}
    except InputError:
        raise
    except Exception as error:  # A damaged file breaks ezdxf in many ways.
        reason = str(error)[:200] or type(error).__name__
        raise refusal(Place(str(path)), msg("This DXF file is damaged: {reason}", reason=reason)) from None
    return reader.drawing


class _Reader:
    def __init__(self, document: Any, drawing: Drawing) -> None:
        self.document, self.drawing, self.count, self.names = document, drawing, 0, dict[str, str]()

    def text(self, raw: str) -> str:
        """Old files name a code page that they do not keep to."""
        if raw not in self.names:
            encoding = self.document.encoding if self.document.dxfversion < "AC1021" else "utf-8"
            try:
                typed = raw if raw.isascii() else decode(raw.encode(encoding, "surrogateescape"), "")
            except (UnicodeError, InputError):
                typed = raw.encode("utf-8", "replace").decode()
            self.names[raw] = decode_dxf_unicode(typed)
        return self.names[raw]

    def add(
        self, entities: Iterable[Any], outer: str = "0", block: tuple[str, int] | None = None, depth: int = 0
    ) -> None:
        for entity in entities:
            self.count += 1
            if self.count > limits.PLAN_ENTITIES or depth > limits.NESTING:
                message = msg(
                    "With its blocks expanded, this drawing is over the limit of {limit} entities or {depth} levels.",
                    limit=limits.PLAN_ENTITIES,
                    depth=limits.NESTING,
                )
                raise refusal(Place(self.drawing.file), message)
            own, kind = (
                self.text(entity.dxf.get("layer", "0")) if entity.dxf.is_supported("layer") else "0",
                entity.dxftype(),
            )
            layer = outer if own == "0" else own
            if kind == "INSERT" and entity.block() is not None and not entity.block().block_record.is_xref:
                for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    inner = [*each.virtual_entities(), *each.attribs]
                    self.add(inner, layer, (self.text(entity.dxf.name), self.count), depth + 1)
            elif kind in ("TEXT", "MTEXT", "ATTRIB"):
                at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
                size = entity.dxf.char_height if kind == "MTEXT" else entity.dxf.height
                self.drawing.labels.append(Label(self.text(entity.plain_text()), array([at.x, at.y]), size))
            elif kind not in _UNSEEN:
                try:
                    self.drawing.entities += (each._replace(block=block) for each in _drawn(entity, layer))
                except (TypeError, ValueError, ArithmeticError):
                    self.drawing.unread[layer, kind] += 1


def _drawn(entity: Any, layer: str) -> Iterator[Drawn]:
    """Raises TypeError for a kind that is no line."""
    kind = entity.dxftype()
    if kind == "LINE":  # Most are, so they take a short way.
        yield Drawn(layer, (_finite([entity.dxf.start, entity.dxf.end]),))
    elif kind == "MLINE":
        yield from (part for each in entity.virtual_entities() for part in _drawn(each, layer))
    elif kind in ("HATCH", "MPOLYGON", "SOLID", "TRACE"):
        rings = list(paths.from_hatch(entity)) if kind in ("HATCH", "MPOLYGON") else [paths.make_path(entity)]
        yield Drawn(
            layer,
            tuple(_flat(ring) for each in rings for ring in each.sub_paths()),
            True,
            any(e.has_curves for e in rings),
        )
    elif kind == "ARC":
        yield Drawn(layer, (_chords(entity),), is_curved=True)
    elif kind in ("LWPOLYLINE", "POLYLINE") and entity.has_arc:
        yield from (part for each in entity.virtual_entities() for part in _drawn(each, layer))
    elif len(points := _flat(path := paths.make_path(entity))) > 1:
        yield Drawn(layer, (points,), is_curved=path.has_curves, width=_width(entity))


def _width(entity: Any) -> float:
    if entity.dxftype() == "LWPOLYLINE":
        widths = entity.get_points("se")[: None if entity.closed else -1]
        return float(entity.dxf.const_width or min(map(min, widths), default=0))
    return float(entity.dxf.default_start_width) if entity.dxftype() == "POLYLINE" else 0.0


def _flat(path: Any) -> Array:
    return _finite(path.flattening(math.inf, segments=6))


def _finite(vertices: Iterable[Any]) -> Array:
    points = array([(each.x, each.y) for each in vertices]).reshape(-1, 2)
    if not np.isfinite(points).all():
        raise ValueError
    return points


def _chords(arc: Any) -> Array:
    start = math.radians(arc.dxf.start_angle)
    end = start + (math.radians(arc.dxf.end_angle - arc.dxf.start_angle) % math.tau or math.tau)
    inner = _CHORD * np.arange(math.ceil(start / _CHORD + 0.2), math.floor(end / _CHORD - 0.2) + 1)
    return array([(each.x, each.y) for each in arc.vertices(np.degrees([start, *inner, end]).tolist())])
