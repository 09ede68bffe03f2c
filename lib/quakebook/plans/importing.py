"""From plan files to a building file, a picture and a list of all that was dropped or assumed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.building import limits
from quakebook.building.problems import Place, refusal
from quakebook.building.readers.files import read_bytes
from quakebook.messages import Message, msg, some
from quakebook.plans.draft import Draft, Gap
from quakebook.plans.found import Found, Strip, opened, place, polygons
from quakebook.plans.picture import picture
from quakebook.plans.trial import settle
from quakebook.plans.writing import as_workbook, as_yaml
from quakebook.typeset.text import plain

_FORMATS = {
    ".yaml": lambda data: as_yaml(data).encode(),
    ".yml": lambda data: as_yaml(data).encode(),
    ".xlsx": as_workbook,
}


@dataclass(frozen=True)
class Options:
    unit: str | None = None
    wall_layers: Sequence[str] = ()
    opening_layers: Sequence[str] = ()
    axis_thickness: float | None = None
    building: str | None = None


class Imported(NamedTuple):
    """``storeys`` is ready for JSON. ``to_mend`` is what will stop the file from loading, beside its gaps."""

    storeys: list[dict[str, Any]]
    remarks: list[Message]
    to_mend: list[Message]
    files: list[Path]


def import_plans(files: Sequence[Path], out: Path, options: Options) -> Imported:
    """Raises InputError, and then has written nothing."""
    if out.suffix.lower() not in _FORMATS:
        raise refusal(Place(str(out)), msg("The building file must end in .yaml or .xlsx."))
    targets = [out, out.with_name(f"{out.stem}-import.png"), out.with_name(f"{out.stem}-import.txt")]
    refuse_existing(targets)
    try:
        imported, contents = _drafted(files, targets, options)
    except shapely.errors.GEOSException as error:
        message = msg("The outlines of this file cannot be worked out: {reason}", reason=str(error)[:200])
        raise refusal(Place(str(files[0])), message) from None
    write_new(dict(zip(targets, contents, strict=True)))
    return imported


def _drafted(files: Sequence[Path], targets: list[Path], options: Options) -> tuple[Imported, tuple[bytes, ...]]:
    found, out = _found(files, options), targets[0]
    for level in (each for each in found.levels if not each.strips):
        message = msg(
            "No wall of 0.05 to 1.5 m is found in {storey}. Are the unit and the layers right?", storey=level.name
        )
        raise refusal(Place(str(files[0])), message)
    if not 0 < len(found.levels) <= limits.STOREYS:
        raise refusal(Place(str(files[0])), msg("From 1 to {most} storeys with walls are needed.", most=limits.STOREYS))
    source = msg("Imported from {files}.", files=tuple(each.name for each in files))
    draft = Draft(found, out.stem[: limits.NAME_LENGTH], plain(source)[: limits.TEXT_LENGTH])
    to_mend = settle(draft)
    sections = [_section(draft.strips[at], level.source) for at, level in enumerate(found.levels)]
    read = (shapely.union_all([own, *(each.shape for each in draft.strips[at])]) for at, own in enumerate(sections))
    unread = [opened(level.source.difference(own), 0.04) for level, own in zip(found.levels, read, strict=True)]
    remarks = list(dict.fromkeys([*found.remarks, *_differences(found, sections, unread), *_hints(draft)]))
    imported = Imported(list(_storeys(draft, sections)), remarks, to_mend, targets)
    return imported, (_FORMATS[out.suffix.lower()](draft.data), picture(draft, unread), summary(imported).encode())


def refuse_existing(paths: Sequence[Path]) -> None:
    for path in (each for each in paths if each.exists() or each.is_symlink()):
        raise refusal(Place(str(path)), msg("This file exists, and is not overwritten. Choose another --out."))


def write_new(contents: dict[Path, bytes]) -> None:
    """All or none."""
    written: list[Path] = []
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(content)
    except OSError as error:
        for each in written:
            each.unlink()
        raise refusal(
            Place(str(path)), msg("This file cannot be written: {reason}", reason=str(error.strerror))
        ) from None


def _kind(path: Path) -> tuple[str, bytes]:
    content = read_bytes(path, limit=limits.IFC_BYTES if path.suffix.lower() == ".ifc" else limits.DXF_BYTES)
    start, where = content[:4096], Place(str(path))
    if not content.strip():
        raise refusal(where, msg("This file is empty."))
    if start.startswith(b"AC1") or start.startswith(b"AC2"):
        raise refusal(where, msg("This is a DWG file, which cannot be read. Save it as DXF."))
    if b"ISO-10303-21" in start:
        return "ifc", b""
    if b"SECTION" not in start:
        raise refusal(
            where, msg("This is neither a DXF file nor an IFC file in its plain form. Unpack it if it is zipped.")
        )
    if b"EOF" not in content[-200:]:
        raise refusal(where, msg("This DXF file is damaged: {reason}", reason=msg("its end is missing")))
    return "dxf", content


def _found(files: Sequence[Path], options: Options) -> Found:
    kinds = [_kind(each) for each in files]
    if any(kind == "ifc" for kind, _ in kinds):
        if len(files) > 1:
            raise refusal(Place(str(files[1])), msg("Give one IFC file, or one or more DXF files."))
        from quakebook.plans import ifc_file, ifc_levels

        return ifc_levels.found_in(ifc_file.read_ifc(files[0], options.building))
    from quakebook.plans import dxf_choices, dxf_file, dxf_levels

    drawings = [dxf_file.read_dxf(path, content) for path, (_, content) in zip(files, kinds, strict=True)]
    for drawing in (each for each in drawings if not (each.entities or each.unread)):
        raise refusal(Place(drawing.file), msg("Nothing is drawn in its model space."))
    if not (options.unit and options.wall_layers):
        raise dxf_choices.proposal(drawings, options.unit, options.wall_layers)
    walls, openings = (
        dxf_choices.layers_named(drawings, each) for each in (options.wall_layers, options.opening_layers)
    )
    return dxf_levels.found_in(drawings, dxf_choices.UNITS[options.unit], walls, openings, options.axis_thickness)


def _section(strips: list[Strip], source: BaseGeometry) -> BaseGeometry:
    corners = shapely.union_all([each.corners for each in strips]).intersection(source)
    return shapely.union_all([*polygons(corners), *(each.section for each in strips)])


def _storeys(draft: Draft, sections: list[BaseGeometry]) -> Iterator[dict[str, Any]]:
    for storey, (level, section) in enumerate(zip(draft.found.levels, sections, strict=True)):
        strips = draft.strips[storey]
        is_known = bool(level.source.area) or not any(each.unsure for each in strips)
        openings = sum(void.kind != "flue" for each in strips for void in each.voids)
        area = round(section.area, 3) if is_known else None
        yield {"name": level.name, "wall_area_m2": area, "walls": len(strips), "openings": openings}
    if attic := draft.found.attic:
        tops = [each.section for wall in draft.walls for each in wall.tops]
        yield {"name": attic.name, "wall_area_m2": round(shapely.union_all(tops).area, 3), "walls": 0, "openings": 0}


def _differences(found: Found, sections: list[BaseGeometry], unread: list[BaseGeometry]) -> Iterator[Message]:
    for level, section, lost in zip(found.levels, sections, unread, strict=True):
        if level.source.area and (more := opened(section.difference(level.source), 0.04)).area > 0.1:
            yield msg(
                "{storey}: {area:.2f} m² of imported wall are not in the source's cut, as at {place}. Check them.",
                storey=level.name,
                area=more.area,
                place=place(max(polygons(more), key=lambda each: each.area)),
            )
        if lost.area > 0.05:
            places = some(map(place, sorted(polygons(lost), key=lambda each: -each.area)), 3)
            yield msg(
                "{storey}: {area:.2f} m² of the source's {whole:.2f} m² of wall fit no straight wall and are dropped, "
                "as at {places}. The picture shows them in red.",
                storey=level.name,
                area=lost.area,
                whole=level.source.area,
                places=places,
            )


def _hints(draft: Draft) -> Iterator[Message]:
    geometry = draft.data["geometry"]
    unsure: dict[str, list[str]] = {}
    for row, wall in zip(geometry["walls"], draft.walls, strict=True):
        for kind in {each.unsure for each in wall.strips.values()} - {""}:
            unsure.setdefault(kind, []).append(row["name"])
    for kind, names in unsure.items():
        yield msg("The thickness of the masonry is a gap for {walls}: {kind}.", walls=some(names, 30), kind=kind)
    for row in (*geometry["floors"], *geometry["roofs"]):
        if isinstance(span := row.get("span_deg"), Gap) and span.hint:
            yield msg("{name} ends on walls if it spans at {angles}°.", name=row["name"], angles=span.hint)
        elif "two_way" in row:
            yield msg(
                "{name} ends on walls in neither direction. It spans both ways, or needs beams.", name=row["name"]
            )
    if yards := some(place(yard) for own in draft.decks for deck in own for yard in deck.yards):
        yield msg("Courtyards are left open at {places}.", places=yards)
    covered = [shapely.union_all([each.outline for each in own]) for own in draft.decks]
    for name, own, above in zip(draft.storeys, covered, covered[1:], strict=False):
        if (bare := opened(own.difference(above), 1.0)).area > 2:
            yield msg(
                "{storey}: {area:.0f} m² of floor have no storey over them, as at {place}. Add their roof and snow.",
                storey=name,
                area=bare.area,
                place=place(bare),
            )
    if any(wall.tops for wall in draft.walls):
        yield msg("Gables and parapets are taken without their openings, and a gable as a triangle.")
    yield msg(
        "Floors are proposed over all that the walls enclose, and a roof over the highest. "
        "A courtyard or stairwell that the picture shows covered needs a hole."
    )


def summary(imported: Imported) -> str:
    def storey(row: dict[str, Any]) -> Message:
        area = row["wall_area_m2"]
        values = {"walls": row["walls"], "openings": row["openings"], "area": "?" if area is None else round(area, 2)}
        return msg("{name}: {walls} walls, {openings} openings, {area} m² of wall at 1.2 m", name=row["name"], **values)

    lines = [plain(storey(each)) for each in imported.storeys]
    for title, own in (
        (msg("Dropped or assumed:"), imported.remarks),
        (msg("To mend, beside the gaps:"), imported.to_mend),
    ):
        lines += ["", plain(title), *(f"- {plain(each)}" for each in own)] if own else []
    return "\n".join(lines) + "\n"
