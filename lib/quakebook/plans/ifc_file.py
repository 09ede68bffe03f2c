"""An IFC model as triangles. It is read in a process of its own, since a damaged one can hang or crash the reader."""

import multiprocessing
import re
from collections import Counter
from dataclasses import dataclass, field
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from quakebook.building import limits
from quakebook.building.problems import InputError, Place, refusal
from quakebook.formulas.arrays import Array, array
from quakebook.messages import hint, msg, some

_OTHERS = ("IfcColumn", "IfcBeam", "IfcStair", "IfcCurtainWall", "IfcFooting", "IfcChimney", "IfcBuildingElementProxy")
# A wall whose thickest layer is less than this share is more than masonry and plaster.
_LEAF = 0.85
_NO_MASONRY = re.compile(
    r"(?i)wdvs|\b[ex]ps\b|d(?:ä|ae)mm|insul|woll|wool|gips|gypsum|\bstud|ständer|trockenbau|\bgk|vorsatz|holz|timber|glas"
)


class Solid(NamedTuple):
    """A wall has its triangles without its ``openings`` cut out. ``mix`` tells of one that is not all masonry."""

    name: str
    triangles: Array
    storey: str = ""
    material: str = ""
    mix: str = ""
    openings: tuple[Array | None, ...] = ()


@dataclass
class Model:
    storeys: dict[str, float] = field(default_factory=dict)
    walls: list[Solid] = field(default_factory=list)
    slabs: list[Solid] = field(default_factory=list)
    fillings: list[Array] = field(default_factory=list)
    without_shape: list[str] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)


def read_ifc(path: Path, building: str | None) -> Model:
    place = Place(str(path))
    if not find_spec("ifcopenshell"):
        raise refusal(place, msg('IFC needs the extra "ifc". In the folder of quakebook, run: pip install ".[ifc]"'))
    context = multiprocessing.get_context("spawn")
    mine, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_send, args=(path, building, theirs), daemon=True)
    process.start()
    theirs.close()
    try:
        if not mine.poll(limits.IFC_SECONDS):
            raise refusal(place, msg("This model is not read within the limit of {limit} s.", limit=limits.IFC_SECONDS))
        answer: Model | InputError = mine.recv()
    except EOFError:
        raise refusal(place, msg("This IFC file is damaged: {reason}", reason=msg("the reader stopped"))) from None
    finally:
        process.kill()
        process.join()
    if isinstance(answer, InputError):
        raise answer
    return answer


def _send(path: Path, building: str | None, pipe: Connection) -> None:
    try:
        pipe.send(_model(path, building))
    except InputError as error:
        pipe.send(error)
    except Exception as error:  # IfcOpenShell has no common base for its errors.
        pipe.send(refusal(Place(str(path)), msg("This IFC file is damaged: {reason}", reason=str(error)[:200])))


def _model(path: Path, building: str | None) -> Model:
    import ifcopenshell
    from ifcopenshell import geom
    from ifcopenshell.util import element, placement, unit

    content = path.read_bytes()
    if b"END-ISO-10303-21" not in content[-2000:]:
        raise refusal(Place(str(path)), msg("This IFC file is damaged: {reason}", reason=msg("its end is missing")))
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
    file = ifcopenshell.file.from_string(re.sub(r"'IFC2X(?:2?_FINAL|2)?'", "'IFC2X3'", text, count=1))
    scale, settings = unit.calculate_unit_scale(file), geom.settings()  # type: ignore[no-untyped-call]
    settings.set("use-world-coords", True)
    settings.set("disable-opening-subtractions", True)

    def triangles(product: Any) -> Array | None:
        try:
            shape: Any = geom.create_shape(settings, product)
        except RuntimeError:
            parts = [found for each in element.get_parts(product) if (found := triangles(each)) is not None]
            return np.concatenate(parts) if parts else None
        corners = array(shape.geometry.verts).reshape(-1, 3)[np.reshape(shape.geometry.faces, (-1, 3)).astype(int)]
        return corners if len(corners) and np.isfinite(corners).all() else None

    def owner(product: Any, kind: str) -> Any:
        for _ in range(limits.NESTING):
            product = (product and not product.is_a(kind) and (element.get_parent(product) or None)) or product
        return product if product and product.is_a(kind) else None

    def name_of(product: Any) -> str:
        return " ".join((product.Name or product.GlobalId).split())[:80] if product else ""

    walls = file.by_type("IfcWall")
    if len(walls) > limits.WALLS:
        raise refusal(Place(str(path)), msg("This model is over the limit of {limit} walls.", limit=limits.WALLS))
    houses = {name_of(owner(each, "IfcBuilding")): None for each in walls if owner(each, "IfcBuilding")}
    if (len(houses) > 1 and building is None) or (building is not None and building not in houses):
        message = msg("Say with --building which one is meant. {hint}", hint=hint(building or "", houses))
        raise refusal(Place(str(path)), message)

    def is_meant(product: Any) -> bool:
        return building is None or name_of(owner(product, "IfcBuilding")) == building

    model, storeys = Model(), dict[Any, str]()
    for storey in filter(is_meant, file.by_type("IfcBuildingStorey")):
        z = placement.get_local_placement(storey.ObjectPlacement)[2, 3] if storey.ObjectPlacement else 0.0
        name = name_of(storey)
        storeys[storey] = f"{name} ({len(storeys) + 1})" if name in model.storeys else name
        model.storeys[storeys[storey]] = float(z or storey.Elevation or 0.0) * scale
    for wall in filter(is_meant, walls):
        if (own := triangles(wall)) is None:
            model.without_shape.append(name_of(wall))
            continue
        pieces = [wall, *element.get_parts(wall)]
        kinds = [_material(element.get_material(e, should_skip_usage=True), name_of(e), scale) for e in pieces]
        names = dict.fromkeys(name for name, _ in kinds if name)
        material = next(iter(names), "")
        mix = " + ".join(names) if len(names) > 1 else next((mix for _, mix in kinds if mix), "")
        openings = tuple(
            triangles(e.RelatedOpeningElement) for each in pieces for e in getattr(each, "HasOpenings", ())
        )
        model.walls.append(
            Solid(name_of(wall), own, storeys.get(owner(wall, "IfcBuildingStorey"), ""), material, mix, openings)
        )
    loose = (each for kind in ("IfcWindow", "IfcDoor") for each in file.by_type(kind) if not each.FillsVoids)
    model.fillings = [own for each in loose if is_meant(each) and (own := triangles(each)) is not None]
    for slab in filter(is_meant, file.by_type("IfcSlab")):
        if (own := triangles(slab)) is not None:
            openings = tuple(triangles(each.RelatedOpeningElement) for each in slab.HasOpenings)
            model.slabs.append(Solid(name_of(slab), own, openings=openings))
    for kind in (kind for kind in _OTHERS if kind != "IfcChimney" or file.schema != "IFC2X3"):
        model.others[kind] = sum(map(is_meant, file.by_type(kind)))
    if not model.walls:
        lost = some(model.without_shape) or msg("none")
        raise refusal(
            Place(str(path)), msg("This model has no wall with a shape. Walls without one: {names}.", names=lost)
        )
    return model


def _material(material: Any, wall: str, scale: float) -> tuple[str, str]:
    """The name of the thickest layer, and what speaks against taking the whole wall for masonry."""

    def called(one: Any) -> str:
        return " ".join((getattr(one, "Name", None) or "").split())[:80]

    if layers := sorted(getattr(material, "MaterialLayers", None) or (), key=lambda each: -each.LayerThickness):
        name, size = called(layers[0].Material), layers[0].LayerThickness
        is_mixed = size < _LEAF * sum(each.LayerThickness for each in layers) or _NO_MASONRY.search(name)
        return name, f"{name} {100 * scale * size:.3g} cm" if is_mixed else ""
    parts = [each.Material for each in getattr(material, "MaterialConstituents", None) or ()]
    names = list(dict.fromkeys(map(called, parts or getattr(material, "Materials", None) or [material])))
    word = _NO_MASONRY.search(f"{names[0]} {wall}")
    return names[0], " + ".join(names) if len(names) > 1 else word[0] if word else ""
