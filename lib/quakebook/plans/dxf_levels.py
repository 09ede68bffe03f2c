"""The storeys of DXF drawings: in files of their own, on layers of their own, or side by side."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely
from shapely.affinity import translate

from quakebook.building import limits
from quakebook.building.problems import Place, refusal
from quakebook.formulas.arrays import Array, array
from quakebook.messages import Message, msg, some
from quakebook.plans.dxf_choices import DOOR, OPENING, WINDOW
from quakebook.plans.dxf_file import Drawing, Drawn, Label, lines_of
from quakebook.plans.dxf_walls import level_of
from quakebook.plans.found import Found, polygons
from quakebook.plans.storey_names import ATTIC, StoreyName, storey_name
from quakebook.plans.symbols import is_swing
from quakebook.typeset.text import plain

_APART = 2.0
# What a title has beside the storey's name.
_TITLE = re.compile(r"(?is)[\W\d]*|.{0,60}\b(?:grundri\w*|\w*plan|bestand|G?H|M ?1|FOK|FBOK)\b.{0,60}")
_YARD = re.compile(r"(?i)\W*(?:(?:licht|innen|luft)?hof|lichtschacht|courtyard|light ?well)\W*(?:\d|$)")
_HEIGHT = re.compile(r"(?i)\bGH\s*=?\s*(\d[.,]\d+)")


@dataclass(frozen=True)
class _Sheet:
    """One storey as it is drawn, in metres."""

    walls: list[Drawn]
    symbols: list[Drawn]
    labels: list[Label]
    name: StoreyName | None
    height: float | None = None

    @property
    def points(self) -> Array:
        return np.concatenate([part for each in self.walls for part in each.parts])

    def moved(self, by: Array) -> "_Sheet":
        walls, symbols = (_placed(own, 1.0, by) for own in (self.walls, self.symbols))
        return replace(self, walls=walls, symbols=symbols, labels=[e._replace(at=e.at + by) for e in self.labels])


def _placed(entities: list[Drawn], scale: float, by: Array | float = 0.0) -> list[Drawn]:
    return [e._replace(parts=tuple(scale * part + by for part in e.parts), width=scale * e.width) for e in entities]


def found_in(
    drawings: Sequence[Drawing],
    scale: float,
    walls: Collection[str],
    openings: Collection[str],
    thickness: float | None,
) -> Found:
    found = Found()
    sheets = [sheet for each in drawings for sheet in _sheets(each, scale, walls, openings, found.remarks)]
    if all(each.name for each in sheets) and len({each.name.rank for each in sheets if each.name}) == len(sheets):
        sheets.sort(key=lambda each: each.name or StoreyName(0, ""))
        for lower, upper in pairwise(each.name for each in sheets if each.name and each.name.rank < ATTIC):
            if upper.rank - lower.rank > 1:
                message = msg(
                    "No plan lies between {lower} and {upper}, so storeys are missing. Give a file for each.",
                    lower=lower.text,
                    upper=upper.text,
                )
                found.remarks.append(message)
    elif len(sheets) > 1:
        sheets = [replace(each, name=None) for each in sheets]
        found.remarks.append(
            msg(
                "The storeys have no names that tell their order. They are taken in the order of the files, and from "
                "left to right."
            )
        )
    for index, sheet in enumerate(sheets):
        name = sheet.name.text if sheet.name else f"{plain(msg('storey'))} {index + 1}"
        if (size := float(np.ptp(sheet.points, axis=0).max())) > limits.EXTENT_M or size < 1:
            message = msg(
                "The walls of {storey} would measure {size:.4g} m; from 1 to {most} m are allowed. Is the unit right?",
                storey=name,
                size=size,
                most=limits.EXTENT_M,
            )
            raise refusal(Place(drawings[0].file), message)
        if index and (shift := _shift(sheet, sheets[index - 1])).any():
            sheet = sheets[index] = sheet.moved(shift)
            found.remarks.append(
                msg(
                    "{storey} is moved by {shift:.3f} m, to where most of its corners fit those below.",
                    storey=name,
                    shift=tuple(shift.tolist()),
                )
            )
        level = level_of(name, sheet.walls, sheet.symbols, sheet.labels, thickness, found.remarks)
        yards = shapely.MultiPoint([each.at.tolist() for each in sheet.labels if _YARD.match(each.text)])
        is_cellar = bool(sheet.name and sheet.name.rank < 0) and index < len(sheets) - 1
        found.levels.append(replace(level, height=sheet.height, is_cellar=is_cellar, open_air=yards))
    return found


def _sheets(
    drawing: Drawing, scale: float, layers: Collection[str], openings: Collection[str], remarks: list[Message]
) -> Iterator[_Sheet]:
    def is_symbol(each: Drawn) -> bool:
        """A block of a door is one on any layer, and so is its swing among the walls."""
        if is_swing(each) and each.layer in layers:
            return True
        if each.block and (DOOR.search(each.block[0]) or WINDOW.search(each.block[0])):
            return True
        by_name = any(kind.search(each.layer) for kind in (DOOR, WINDOW, OPENING)) and each.layer not in layers
        return each.layer in openings if openings else by_name

    entities = _placed([each for each in drawing.entities if each.parts], scale)
    symbols, walls = (
        [e for e in entities if is_symbol(e)],
        [e for e in entities if e.layer in layers and not is_symbol(e)],
    )
    labels = [each._replace(at=scale * each.at) for each in drawing.labels]
    file = Path(drawing.file).name
    if unread := tuple(dict.fromkeys(kind for layer, kind in drawing.unread if layer in layers)):
        remarks.append(
            msg(
                "{file}: these objects on the walls' layers cannot be read: {kinds}. Export them exploded into lines.",
                file=file,
                kinds=unread,
            )
        )
    if not walls:
        message = msg("No line or hatch lies on the walls' layers. Walls that are objects must be exploded first.")
        raise refusal(Place(drawing.file), message)
    if sum(len(part) for each in walls for part in each.parts) > limits.PLAN_POINTS:
        message = msg("The walls' layers are over the limit of {limit} points.", limit=limits.PLAN_POINTS)
        raise refusal(Place(drawing.file), message)
    if others := some((each.layer for each in entities if each.layer not in layers and not is_symbol(each)), 30):
        remarks.append(msg("{file}: these layers are not read: {layers}.", file=file, layers=others))
    names = {each.layer: storey_name(each.layer) for each in (*walls, *symbols)}
    ranks = {name.rank: name for each in walls if (name := names[each.layer])}
    for name in ranks.values() if len(ranks) > 1 else ():
        own = ([e for e in kind if (names[e.layer] or name).rank == name.rank] for kind in (walls, symbols))
        yield _Sheet(next(own), next(own), [], name)
    if len(ranks) < 2:
        whole = _Sheet(walls, symbols, labels, storey_name(Path(drawing.file).stem))
        sheets = _side_by_side(whole, remarks) or [_titled(whole, labels)]
        if len(titles := {name.rank: name.text for name, _ in _titles(labels)}) > len(sheets):
            message = msg(
                "{file} has the titles {titles}, but fewer storeys are found. Plans must lie over {gap:g} m apart.",
                file=file,
                titles=tuple(titles.values()),
                gap=_APART,
            )
            remarks.append(message)
        yield from sheets


def _titles(labels: list[Label]) -> list[tuple[StoreyName, Label]]:
    named = ((name, each) for each in labels if (name := storey_name(each.text)))
    return [(name, each) for name, each in named if _TITLE.fullmatch(each.text.replace(name.text, "", 1))]


def _titled(sheet: _Sheet, labels: list[Label]) -> _Sheet:
    """Of several titles, its own is written largest, and stands much nearer than another as large."""
    hull = shapely.MultiPoint(sheet.points).convex_hull
    named = [(name, each) for name, each in _titles(labels) if sheet.name is None or name.rank == sheet.name.rank]
    largest = max((each.size for _, each in named), default=0.0)
    near = [(hull.distance(shapely.Point(e.at)), name, e.text) for name, e in named if e.size > 0.9 * largest]
    titles = [(name, text) for distance, name, text in near if distance <= 2 * min(near)[0] + 0.5]
    if len({name.rank for name, _ in titles}) != 1:
        return sheet
    height = next(filter(None, (_HEIGHT.search(text) for _, text in titles)), None)
    return replace(
        sheet, name=sheet.name or titles[0][0], height=float(height[1].replace(",", ".")) if height else None
    )


def _side_by_side(whole: _Sheet, remarks: list[Message]) -> list[_Sheet]:
    """Groups of walls are storeys if each has a title of its own, or if they are of one shape."""
    near = shapely.union_all([lines_of([each]).buffer(_APART / 2, quad_segs=2) for each in whole.walls])
    hulls = reduce(lambda shape, _: shapely.union_all([e.convex_hull for e in polygons(shape)]), range(2), near)
    largest = max((each.area for each in polygons(hulls)), default=0)
    groups = sorted((each for each in polygons(hulls) if each.area > 0.2 * largest), key=lambda each: each.bounds)
    if len(groups) < 2:
        return []
    tree = shapely.STRtree(groups)
    kinds = (whole.walls, whole.symbols)
    owners: list[list[int]] = [
        tree.nearest([lines_of([each]) for each in kind]).tolist() if kind else [] for kind in kinds
    ]
    sheets = []
    for index in range(len(groups)):
        walls, symbols = (
            [e for e, at in zip(*pair, strict=True) if at == index] for pair in zip(kinds, owners, strict=True)
        )
        labels = [each for each in whole.labels if tree.nearest(shapely.Point(each.at)) == index]
        sheets.append(_titled(_Sheet(walls, symbols, labels, None), labels))
    centred = [translate(each, -each.centroid.x, -each.centroid.y) for each in groups]
    common, areas = shapely.intersection_all(centred).area, shapely.area(groups)
    if common > max(0.85 * areas.min(), 0.5 * areas.max()) or len({each.name for each in sheets} - {None}) == len(
        sheets
    ):
        return sheets
    remarks.append(
        msg(
            "{count} groups of walls lie apart. They differ and lack titles, so they are one storey.", count=len(groups)
        )
    )
    return []


def _shift(sheet: _Sheet, below: _Sheet) -> Array:
    """The one that puts most corners onto the lines below. A storey that lies over them moves only for a clear gain."""
    hulls = [shapely.MultiPoint(each.points).convex_hull for each in (sheet, below)]
    own, others = (np.unique(each.points.round(3), axis=0)[:600] for each in (sheet, below))
    votes = Counter(map(tuple, (others[:, None] - own).reshape(-1, 2).round(2).tolist()))
    outer = (shapely.get_coordinates(hulls[1])[:, None] - shapely.get_coordinates(hulls[0])).reshape(-1, 2)
    candidates = np.concatenate([outer[:400], array([shift for shift, _ in votes.most_common(30)])])
    lines = shapely.STRtree([lines_of([each]) for each in below.walls])

    def fit(shift: Array) -> tuple[int, float]:
        moved = shapely.transform(hulls[0], lambda points: points + shift)
        overlap = moved.intersection(hulls[1]).area / min(each.area for each in hulls)
        on_lines = (
            len(set(lines.query(shapely.points(own + shift), "dwithin", 0.012)[0].tolist())) if overlap > 0.8 else 0
        )
        return on_lines, overlap

    best, (as_drawn, overlap) = array(max(candidates, key=fit)), fit(np.zeros(2))
    is_clearly_better = fit(best)[0] > max(0.6 * len(own), 2 * as_drawn)
    return best if overlap <= 0.8 or is_clearly_better else np.zeros(2)
