"""Chapter 4: axial forces, their balance, and the mass shares."""

from collections.abc import Iterator

from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Cell, Column, calculation, each_variant, table
from quakebook.display.equation import Steps
from quakebook.display.text import symbols
from quakebook.display.vocabulary import SUM, WALL, notices, number
from quakebook.messages import msg
from quakebook.structure.walls import Gravity


@each_variant
def take_down_tables(gravity: Gravity) -> Iterator[Block]:
    if not gravity.carried:
        return
    G, Q = sum(load.G for load in gravity.carried), sum(load.psi_Q for load in gravity.carried)
    levels: list[list[Cell]] = [[load.name, load.G, load.psi_Q] for load in reversed(gravity.carried)]
    columns = [Column(msg("level over")), number("G", "kN", 1), number("ψ_2·Q", "kN", 1)]
    yield from table(
        msg("Loads that the floors pass to the bracing walls"), columns, [*levels, [SUM, G, Q]], strong=[-1]
    )
    columns = [
        WALL,
        Column(LABELS["tributary_area_m2"], "m²", 2),
        Column(LABELS["share"], "%", 2),
        Column(msg("from the floors"), "kN", 1),
        Column(msg("own weight"), "kN", 1),
        number("N", "kN", 1),
    ]
    rows = [
        [
            load.floor_share * gravity.floor_area,
            100 * load.floor_share,
            load.floor_share * (G + Q),
            sum(load.own_weights),
            load.N[0],
        ]
        for load in gravity.walls.values()
    ]
    named: list[list[Cell]] = [[name, *row] for name, row in zip(gravity.walls, rows, strict=True)]
    named.append([SUM, *(sum(column) for column in zip(*rows, strict=True))])
    yield from table(msg("Axial forces at the foot of the walls"), columns, named, strong=[-1])


@each_variant
def balance(gravity: Gravity) -> list[Block]:
    steps = Steps(sum_N=gravity.axial_sum, G_0=gravity.straight_to_ground, W=gravity.total_weight)
    ratio = (gravity.axial_sum + gravity.straight_to_ground) / gravity.total_weight
    if gravity.straight_to_ground:
        steps.add(
            msg("Axial forces and all else that stands on the base, over the total weight"),
            "r = (sum_N + G_0) / W",
            ratio,
        )
    else:
        steps.add(msg("Axial forces over the total weight"), "r = sum_N / W", ratio)
    warnings = (note for note in gravity.notes if note.code in ("balance", "axial_force_low"))
    return [*calculation(msg("Balance of the vertical loads"), steps), *notices(warnings)]


@each_variant
def share_table(gravity: Gravity) -> list[Block]:
    captions = {
        "given": msg("Shares of the mass, as given"),
        "positions": msg(
            "Shares of the mass: each line's own weight, and the rest by the width of floor that it braces"
        ),
        "drawn": msg("Shares of the mass: all that lies nearer to a line than to the next one across the push"),
        "areas": msg("Shares of the mass: each line's own weight, and the rest by the floor area that it carries"),
    }
    directions = {load.wall.line: load.wall.direction for load in gravity.walls.values()}
    by_share: dict[tuple[str, float], list[str]] = {}
    for line, share in gravity.shares.items():
        by_share.setdefault((directions[line], round(share, 10)), []).append(line)
    columns = [Column(LABELS["direction"]), Column(LABELS["line"]), Column(msg("share of each"), "%", 2)]
    rows = [(symbols(direction), tuple(lines), 100 * share) for (direction, share), lines in by_share.items()]
    return table(captions.get(gravity.shares_from), columns, rows)
