"""Words and column heads that several chapters share."""

from collections.abc import Iterable

from quakebook.building.schema.labels import LABELS
from quakebook.messages import Message, Note, Value, msg, symbols
from quakebook.typeset.blocks import Block, Column, Paragraph

WORDS: dict[str, Message] = {
    "linear": msg("linear"),
    "uniform": msg("uniform"),
    "shear": msg("shear"),
    "flexure": msg("flexure"),
    "crushed": msg("crushed"),
    "flexible": msg("flexible"),
    "rigid": msg("rigid"),
    "equal_energy": msg("equal energy"),
    "initial_stiffness": msg("initial stiffness"),
    "cantilever": msg("cantilever"),
    "held": msg("held at the top"),
    "imposed": msg("imposed load"),
    "snow": msg("snow"),
    "wind": msg("wind"),
    "none": msg("none"),
    "total": msg("one α_n on the sum"),
    "running": msg("a running α_n for each floor"),
    "DL": msg("damage limitation (DL)"),
    "SD": msg("significant damage (SD)"),
    "NC": msg("near collapse (NC)"),
    "earthquake": msg("earthquake"),
    "rocking": msg("rocking"),
    "foundation": msg("foundation bearing"),
    "slab bending": msg("slab bending"),
    "slab shear": msg("slab shear"),
    "cantilevers": msg("cantilevers"),
    "equivalent_frame": msg("equivalent frame"),
    "given_curves": msg("given curves"),
    "first_failure": msg("first failure"),
    "strength_drop": msg("80 % of the peak"),
    "link": msg("pinned link"),
    "tied": msg("tied masonry"),
    "concrete": msg("concrete"),
    "pier": msg("pier"),
    "spandrel": msg("spandrel"),
    "beam": msg("beam"),
    "mode x": msg("first mode in x"),
    "mode y": msg("first mode in y"),
    "masonry": msg("masonry"),
    "size rules": msg("size rules"),
    "table": msg("table"),
    "as given": msg("as given"),
    "modal": msg("modal analysis"),
    "rayleigh": msg("Rayleigh's quotient"),
    "height": msg("from the height"),
    "wall_area": msg("from the wall area"),
    "deflection": msg("from the deflection under gravity"),
    "hollow": msg("hollow"),
    "perforated": msg("perforated"),
    "solid": msg("solid"),
    "coupled_walls": msg("coupled walls"),
    "uncoupled_walls": msg("uncoupled walls"),
    "torsionally_flexible": msg("torsionally flexible"),
    "inverted_pendulum": msg("inverted pendulum"),
    "ordinary": msg("as an ordinary beam"),
    "either": msg("either way"),
    "diagonal": msg("with diagonals"),
    "first damage": msg("first damage"),
    "walls": msg("walls"),
    "tables": msg("tables"),
    "unit tension": msg("tension in the units"),
    "unit compression": msg("compression in the units"),
    "unit shear": msg("shear in the units"),
    "sliding joint": msg("sliding of a bed joint"),
    "opening joint": msg("opening of a bed joint"),
    "compressive_strength": msg("compressive strength of the masonry"),
    "shear_strength": msg("shear strength of the masonry"),
    "modulus": msg("moduli of the masonry"),
    "permanent_load": msg("permanent loads"),
    "imposed_load": msg("imposed loads"),
    "friction_angle": msg("friction angle of the soil"),
    "soil_cohesion": msg("cohesion of the soil"),
    "concrete_strength": msg("strength of the concrete"),
    "steel_force": msg("area and strength of the steel"),
    "lognormal": msg("lognormal"),
    "normal": msg("normal"),
    "wall gravity": msg("walls under gravity"),
    "out of plane": msg("walls out of plane"),
    "gable": msg("gable"),
    "parapet": msg("parapet"),
    "chimney": msg("chimney"),
    "left": msg("left"),
    "right": msg("right"),
    "joists": msg("timber joists"),
    "solid_timber": msg("close-laid timber"),
    "timber_concrete": msg("timber and concrete"),
    "vault": msg("vault"),
    "stairs": msg("stairs"),
    "roof": msg("roof"),
    "torsion": msg("torsion"),
    "sliding": msg("sliding"),
    "settlement": msg("settlement"),
    "seismic bearing": msg("seismic bearing"),
}
# Subscripts that are words. Equations look them up by these spellings.
SUBSCRIPTS = (
    msg("_req"),
    msg("_needed"),
    msg("_existing"),
    msg("_mortar"),
    msg("_walls"),
    msg("_top"),
    msg("_above"),
    msg("_below"),
)
SUM = msg("Sum")
VARIANT = Column(LABELS["variant"])
STOREY = Column(LABELS["storey"])
DIRECTION = Column(msg("dir."))
PATTERN = Column(msg("pattern"))
WALL = Column(msg("wall"))
RESULT = Column(msg("result"))


def number(symbol: str, unit: str = "", digits: int = 2) -> Column:
    return Column(symbols(symbol), unit, digits)


def word(option: str) -> Value:
    return WORDS.get(option, symbols(option))


def recalled(clause: str) -> Message:
    """A clause whose rule is written from memory and not verified against the standard."""
    return symbols(f"{clause} †")


def yes_or_no(flag: bool) -> Message:
    return msg("yes") if flag else msg("no")


def notices(notes: Iterable[Note]) -> list[Block]:
    return [Paragraph(note.message, boxed=True) for note in notes]


def not_checked(given: Iterable[object], reason: Message) -> list[Block]:
    """A notice if no variant has the input."""
    return [] if any(given) else [Paragraph(msg("Not checked: {reason}", reason=reason), boxed=True)]
