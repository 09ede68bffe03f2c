"""Chapter 1: build-ups, weights and masses."""

from collections.abc import Iterator, Mapping

from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Cell, Column, Figure, calculation, each_variant, scope_of, table
from quakebook.display.equation import Steps
from quakebook.display.figures import stick
from quakebook.display.text import symbols
from quakebook.display.vocabulary import STOREY, SUM, WALL, not_checked, number, word
from quakebook.messages import msg
from quakebook.structure.building import Building
from quakebook.structure.masses import FloorLoad, Masses, StoreyWeights
from quakebook.structure.materials import BuildUpWeight


def missing_input(building: Building) -> list[Block]:
    return not_checked(
        (variant.masses.levels for variant in building.variants.values()), msg("the file has no storeys.")
    )


@each_variant
def build_up_tables(build_ups: dict[str, BuildUpWeight]) -> Iterator[Block]:
    columns = [
        Column(msg("layer")),
        Column(LABELS["thickness_m"], "m", 4),
        Column(LABELS["unit_weight_kN_m3"], "kN/m³", 1),
        Column(LABELS["width_m"], "m", 3),
        Column(LABELS["spacing_m"], "m", 3),
        number("g", "kN/m²", 3),
    ]
    for build_up in build_ups.values():
        rows: list[list[Cell]] = [
            [layer.name, layer.thickness_m, layer.unit_weight_kN_m3, layer.width_m, layer.spacing_m, weight]
            for layer, weight in zip(build_up.layers, build_up.weights, strict=True)
        ]
        rows.append([SUM, None, None, None, None, build_up.total])
        yield from table(msg("Build-up: {name}", name=build_up.name), columns, rows, strong=[-1])


@each_variant
def floor_table(storeys: tuple[StoreyWeights, ...]) -> list[Block]:
    columns = [
        Column(msg("over")),
        Column(LABELS["floor"]),
        number("A", "m²"),
        number("g", "kN/m²"),
        number("q", "kN/m²"),
        number("ψ_2"),
        number("G = A·g", "kN", 1),
        number("ψ_2·A·q", "kN", 1),
    ]
    rows = [
        (storey.name, row.name, *per_area, row.psi_2, row.G, row.psi_2 * row.Q)
        for storey in reversed(storeys)
        for row in storey.lying
        for per_area in [(row.area, row.permanent, row.imposed) if isinstance(row, FloorLoad) else (None,) * 3]
    ]
    return table(msg("Floor loads"), columns, rows)


@each_variant
def wall_weight_table(storeys: tuple[StoreyWeights, ...]) -> list[Block]:
    columns = [
        STOREY,
        WALL,
        number("l", "m"),
        number("h", "m"),
        number("g", "kN/m²"),
        Column(msg("openings"), "%", 0),
        Column(LABELS["weight_kN"], "kN", 1),
    ]
    rows: list[list[Cell]] = []
    for storey in reversed(storeys):
        for wall in sorted(storey.other_walls, key=lambda wall: not wall.on_top):
            name = symbols("{wall}, {kind}", wall=wall.name, kind=word(wall.kind)) if wall.kind else wall.name
            where = msg("on top of {storey}", storey=storey.name) if wall.on_top else storey.name
            rows.append(
                [where, name, wall.length, wall.height, wall.area_weight, 100 * wall.opening_ratio, wall.weight]
            )
        if storey.bracing_walls:
            rows.append(
                [storey.name, msg("bracing walls, from the wall list"), None, None, None, None, storey.bracing_walls]
            )
    return table(msg("Wall weights"), columns, rows)


@each_variant
def level_table(masses: Masses) -> list[Block]:
    columns = [
        Column(msg("level over")),
        number("z", "m"),
        Column(msg("floors G"), "kN", 1),
        number("ψ_2·Q", "kN", 1),
        Column(LABELS["walls"], "kN", 1),
        Column(msg("given"), "kN", 1),
        number("W", "kN", 1),
        number("m", "t", 2),
    ]
    rows: list[list[Cell]] = []
    for level in reversed(masses.levels):
        parts = (level.storey.floor_G, level.storey.floor_psi_Q, level.walls, level.storey.given)
        rows.append([level.name, level.z, *(part or None for part in parts), level.weight, level.mass])
    total: list[Cell] = [SUM, None, None, None, None, None, masses.total * masses.g, masses.total]
    return table(msg("Masses of the floor levels"), columns, [*rows, total], strong=[-1]) if rows else []


@each_variant
def heaviest_level(masses: Masses) -> list[Block]:
    derived = [index for index, level in enumerate(masses.levels) if level.storey.floors]
    if not derived:
        return []
    index = max(derived, key=lambda index: masses.levels[index].mass)
    level, above = masses.levels[index], masses.levels[index + 1 : index + 2]
    storey, clause = level.storey, symbols("Krakora 2014, 7")
    steps = Steps(G_below=storey.walls, G_above=above[0].storey.walls if above else 0.0, G_top=storey.walls_on_top)
    steps.add(msg("Walls at this level"), "G_walls = (G_below + G_above) / 2 + G_top", level.walls, "kN", clause)
    formula = "W = G + Q_psi + G_walls" + (" + G_0" if storey.given else "")
    values = {"G": storey.floor_G, "Q_psi": storey.floor_psi_Q, "G_0": storey.given}
    steps.add(msg("Seismic weight"), formula, level.weight, "kN", symbols("EN 1998-1, 3.2.4"), **values)
    steps.add(msg("Mass"), "m = W / g", level.mass, "t", g=masses.g)
    return calculation(msg("The heaviest level, over {storey}", storey=level.name), steps)


def stick_figure(masses: Mapping[str, Masses]) -> list[Block]:
    groups: dict[stick.Stick, list[str]] = {}
    for name, each in masses.items():
        if each.levels:
            names, z, m = zip(*((level.name, level.z, level.mass) for level in each.levels), strict=True)
            groups.setdefault(stick.Stick("", names, z, m, each.H), []).append(name)
    models = [model._replace(title=scope_of(names, len(masses)) or "") for model, names in groups.items()]
    caption = msg("The stick model. An open circle is an attic mass that rides on the masonry.")
    return [Figure(caption, stick.sticks, tuple(models[i : i + 2])) for i in range(0, len(models), 2)]
