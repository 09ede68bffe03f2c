"""Concrete, ground acceleration and masses of the hospital wall. Török 2018, tables 4 to 6."""

from collections.abc import Iterator

from quakebook.analysis.dynamics.spectra import code_spectrum
from quakebook.formulas import ductile_walls
from quakebook.formulas.arrays import GRAVITY, KPA_PER_MPA
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOSPITAL, variant
from quakebook.published.sources import ARITHMETIC, TOEROEK
from quakebook.structure.masses import FloorLoad

# The block's finishes, live load and structure in kN; g and p in kN/m² on the wall's strip; its own weight in kN.
# Then a tenth of the block's weight, the line load on the wall, and the rest of that tenth for each metre.
_STOREYS = {
    "UG2": ((126207.3, 14992.5, 260385.1), 15.5, 10, 1798.6, "40158.5", "148.4", None),
    "UG1": ((32569.6, 7496.2, 140493.0), 4, 5, 2743.6, "18055.9", "99.4", "362.4"),
    "EG": ((32569.6, 7496.2, 72621.0), 4, 5, 1833.6, "11268.7", "76.1", "212.1"),
    "OG1": ((32569.6, 7496.2, 68459.5), 4, 5, 1575.0, "10852.5", "69.5", "208.0"),
    "OG2": ((32569.6, 7496.2, 68331.7), 4, 5, 1575.0, "10839.8", "69.5", "207.7"),
    "OG3": ((32569.6, 7496.2, 68373.2), 4, 5, 1575.0, "10843.9", "69.5", "207.8"),
    "OG4": ((32569.6, 7496.2, 68331.7), 4, 5, 1575.0, "10839.8", "69.5", "207.7"),
    "OG5": ((37047.9, 5705.7, 72058.6), 4.55, 5, 1575.0, "11481.2", "72.7", "220.9"),
}
_STRIP_M, _WALLS = 5.85, 10


def comparisons() -> Iterator[Comparison]:
    example = variant(HOSPITAL)
    (wall,), masses = example.concrete_walls, example.masses
    yield from _concrete(wall.f_ck_MPa * KPA_PER_MPA, example.factors.gamma_c)
    yield TOEROEK.prints("a_gR [m/s²]", "2.914", 0.297 * GRAVITY, ARITHMETIC)
    yield TOEROEK.prints("a_g [m/s²]", "4.08", code_spectrum(example).a_g)
    yield from _weights(wall.length_m)
    yield TOEROEK.prints("W above the basement [kN]", "84181.8", sum(level.weight for level in masses.levels))
    yield TOEROEK.prints("m [t]", "8418.2", masses.total, "With g = 10 m/s², as in the source; 9.81 gives 8581.2 t.")


def _concrete(f_ck: float, gamma_c: float) -> Iterator[Comparison]:
    f_ctm = ductile_walls.mean_tensile_strength(f_ck) / KPA_PER_MPA
    f_ctk, f_ctd = (ductile_walls.design_tensile_strength(f_ck, factor) / KPA_PER_MPA for factor in (1.0, gamma_c))
    yield TOEROEK.prints("f_ctm [MPa]", "3.21", f_ctm)
    yield TOEROEK.prints("f_ctk,0.05 [MPa]", "2.25", f_ctk)
    yield TOEROEK.prints("f_ctk,0.95 = 1.3·f_ctm [MPa]", "4.17", 1.3 * f_ctm)
    yield TOEROEK.prints("f_ctd [MPa]", "1.50", f_ctd)
    yield TOEROEK.prints("f_bd = 2.25·f_ctd [MPa]", "3.37", 2.25 * f_ctd)


def _weights(length: float) -> Iterator[Comparison]:
    for name, (block, g, p, own_weight, tenth, line_load, rest) in _STOREYS.items():
        strip, share = FloorLoad(name, _STRIP_M * length, g, p, 0.2), sum(block) / _WALLS
        w = (strip.G + strip.psi_2 * strip.Q + own_weight) / length
        note = "Table 4 shows p = 10 kN/m² here, but its line loads follow from 5." if name == "OG5" else ""
        yield TOEROEK.prints(f"{name}: a tenth of the block [kN]", tenth, share, ARITHMETIC)
        yield TOEROEK.prints(f"{name}: line load [kN/m]", line_load, w, note)
        if rest:
            yield TOEROEK.prints(f"{name}: mass beside the wall [kN/m]", rest, share / length - w)
    blocks = [row[0] for row in _STOREYS.values()]
    total, note = sum(map(sum, blocks)) / _WALLS, f"A tenth of 24 terms that are rounded to 0.1 kN. {ARITHMETIC}"
    yield TOEROEK.prints("all storeys: a tenth of the block [kN]", "124340.3", total, note, slack=24 * 0.05 / _WALLS)
    note = f"The source's sum leaves out OG5. {ARITHMETIC}"
    yield TOEROEK.departs("all storeys: live load [kN]", "59969.9", "65675.4", sum(row[1] for row in blocks), note)
