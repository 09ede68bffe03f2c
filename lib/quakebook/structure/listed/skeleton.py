"""The frame of a listed house: each wall is a plane by itself, and no junction joins two."""

import numpy as np

from quakebook.formulas.arrays import array
from quakebook.structure.masses import Masses
from quakebook.structure.mesh import Patch, piers_between, tributary_lengths
from quakebook.structure.skeleton import Opening, Pier, Plane, Skeleton
from quakebook.structure.walls import Gravity, storey_loads


def listed_skeleton(gravity: Gravity, masses: Masses, *, is_tied: bool) -> Skeleton:
    """Each storey's load acts on top of its piers, by their tributary lengths."""
    loads = sorted(gravity.whole_walls.values(), key=lambda load: load.wall.name)
    levels = tuple(masses.feet[: len(masses.masonry) + 1])
    planes, piers, openings = list[Plane](), list[Pier](), list[Opening]()
    for index, load in enumerate(loads):
        wall, added = load.wall, storey_loads(load, masses)
        faces = tuple(Patch(storey, 0.0, wall.length, *levels[storey : storey + 2]) for storey in range(len(added)))
        planes.append(Plane(wall.name, wall.line, wall.direction, wall.ends[0], wall.axis, faces, wall.cos_to_line))
        for storey, face in enumerate(faces):
            holes = sorted(each for each in wall.openings if each.storey == storey)
            patches, section = piers_between(face, holes), (wall.thicknesses[storey], wall.materials[storey])
            lengths = tributary_lengths([each[1:3] for each in patches], wall.length)
            for patch, length in zip(patches, lengths, strict=True):
                piers.append(Pier(index, wall.name, patch, *section, sum(added[storey:]) * length / wall.length))
            given = wall.spandrels
            given = given if given and masses.masonry[storey].name in (given.in_storeys or masses.names) else None
            lintel = (given.lintel or ("arch" if given.kind == "masonry" else None)) if given else None
            # The floor's share of the load lies on a beam; the wall's own weight arches past it.
            on_top = (added[storey] - (load.own_weights[storey] if load.own_weights else 0)) / wall.length
            openings += (Opening(index, wall.name, each, given, lintel, on_top) for each in holes)
    lengths, groups = (
        [load.wall.length for load in loads],
        [each.direction if is_tied else each.line for each in planes],
    )
    sums = {group: sum(length for length, own in zip(lengths, groups, strict=True) if own == group) for group in groups}
    shares = [
        length / sums[each] * (1.0 if is_tied else gravity.shares[each])
        for length, each in zip(lengths, groups, strict=True)
    ]
    centres = np.repeat(array([[level.centre] for level in masses.levels]), len(planes), axis=1)
    return Skeleton(
        levels, tuple(planes), tuple(piers), tuple(openings), np.tile(shares, (len(masses.levels), 1)), centres, is_tied
    )
