"""The single walls of the model house under the linear pattern. Krakora 2014, chapters 9 to 11."""

from collections.abc import Iterator

from quakebook.analysis.earthquake.walls import WallCapacity
from quakebook.published.comparison import Comparison
from quakebook.published.examples import MODULI_NOTE, UNROUNDED_MODULI, model_house
from quakebook.published.sources import KRAKORA

_V_RD_AND_K = {
    "W1": ("480.68", "22844"),
    "W3": ("295.32", "7102"),
    "W13.1": ("102.45", "2101"),
    "W13.2": ("112.41", "864"),
    "W13.3": ("134.55", "1203"),
    "W13.4": ("40.87", "140"),
    "W13.5": ("86.38", "529"),
}


def shear_row(quantity: str, printed: str, computed: float) -> Comparison:
    note = "The source iterates V, and itself gives W1 as 480.57 and 480.68 kN; 0.01 % is allowed for that."
    return KRAKORA.prints(quantity, printed, computed, note, slack=1e-4 * float(printed))


def comparisons() -> Iterator[Comparison]:
    walls = _walls(materials=UNROUNDED_MODULI)
    for name, (V_Rd, k) in _V_RD_AND_K.items():
        row = shear_row if walls[name].failure == "shear" else KRAKORA.prints
        yield row(f"{name}: V_Rd [kN]", V_Rd, walls[name].V_Rd)
        yield KRAKORA.prints(f"{name}: k [kN/m]", k, walls[name].k, MODULI_NOTE)
    yield KRAKORA.prints("W6: k [kN/m]", "1301", walls["W6"].k, MODULI_NOTE)
    gable, note = walls["W1"], "The source rounds H0 to 14.33 m first."
    yield KRAKORA.prints("W1: V_f [kN]", "741.54", gable.section.V_f, note, slack=741.54 * 0.005 / 14.33)
    yield KRAKORA.prints("W1: compressed length [m]", "8.4", gable.section.compressed_length)
    yield KRAKORA.prints("W1: d_u in shear [mm]", "76.8", 1000 * gable.d_u)
    yield KRAKORA.prints("W13.4: d_u in flexure [mm]", "1375.2", 1000 * walls["W13.4"].d_u)
    yield KRAKORA.prints("W13.1 with its flange: A [m²]", "3.5550", walls["W13.1"].area)
    yield KRAKORA.prints("W13.1 with its flange: I [m⁴]", "3.945935", walls["W13.1"].inertia)
    yield from _thin_walls()


def _thin_walls() -> Iterator[Comparison]:
    walls = _walls()
    note = "Does not follow from the source's wall list; the cause is unknown."
    yield KRAKORA.departs("W5.1 and W5.2: V_Rd [kN]", "29.12", "32.2", walls["W5.1"].V_Rd + walls["W5.2"].V_Rd, note)
    yield KRAKORA.departs("W6: V_Rd [kN]", "56.25", "56.35", walls["W6"].V_Rd, note)
    yield KRAKORA.departs("W9: V_Rd [kN]", "27.25", "31.12", walls["W9"].V_Rd, note)
    note = "The source's sum table takes the stiffness of a 4.00 m wall; its wall list has 4.35 m."
    yield KRAKORA.departs("W9: k [kN/m]", "423", "541.0", walls["W9"].k, note)
    as_one = [{"name": "W5.1", "length_m": 4.0, "axial_force_kN": 352}]
    merged = _walls(materials=UNROUNDED_MODULI, walls=as_one)["W5.1"]
    yield shear_row("W5 as one wall of 4.00 m: V_Rd [kN]", "38.21", merged.V_Rd)
    yield KRAKORA.prints("W5 as one wall of 4.00 m: k [kN/m]", "423", merged.k, MODULI_NOTE)


def _walls(**changes: object) -> dict[str, WallCapacity]:
    return {wall.name: wall for wall in model_house("existing", **changes).capacities["linear"]}
