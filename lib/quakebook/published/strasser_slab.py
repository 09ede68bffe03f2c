"""The ribbed slab of the 1960s block. Strasser 2016, 6.5."""

import math
from collections.abc import Iterator
from dataclasses import replace

from quakebook.analysis.members.slabs import SlabActions, actions_on, check_slab
from quakebook.formulas.arrays import M2_PER_CM2
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, variant
from quakebook.published.sources import STRASSER

# Both are built into the design table that the source reads.
_FACTORS = {"alpha_cc": 0.85, "steel_strain_limit_permille": 20}
_VARIANTS = {"existing": ("21.35", "2.28"), "two-storey attic": ("28.15", "3.05"), "reduced attic": ("24.40", "2.62")}
# The rest of table 6.33: M in kNm and A_s in cm².
_TABLE = (
    ("11.66", "1.22"), ("12.29", "1.29"), ("12.92", "1.36"), ("13.56", "1.42"), ("14.19", "1.49"), ("14.83", "1.56"),
    ("15.46", "1.63"), ("16.09", "1.70"), ("16.85", "1.78"), ("17.36", "1.84"), ("18.00", "1.91"), ("18.63", "1.97"),
    ("19.26", "2.04"), ("19.90", "2.11"), ("20.53", "2.18"), ("21.17", "2.26"), ("21.80", "2.33"), ("22.43", "2.40"),
    ("23.07", "2.47"), ("23.70", "2.54"), ("24.34", "2.61"), ("24.97", "2.68"), ("25.60", "2.76"), ("26.24", "2.83"),
)  # fmt: skip


def comparisons() -> Iterator[Comparison]:
    actions = {name: _actions(name) for name in _VARIANTS}
    yield from _section(actions["existing"])
    for name, (M_Ed, A_s) in _VARIANTS.items():
        quantity, moment = f"slab, {name}: M_Ed [kNm]", actions[name].M_Ed
        if name == "two-storey attic":
            note = "The source adds a strip of terrace whose length it does not give; the corrected value has none."
            yield STRASSER.departs(quantity, M_Ed, "28.12", moment, note)
        else:
            note = "The source rounds the build-up by 0.002 kN/m² first."
            yield STRASSER.prints(quantity, M_Ed, moment, note, slack=1.35 * 0.002 * 0.70 * 5.18**2 / 8)
        yield _from_table(f"slab, {name}: A_s for {M_Ed} kNm [cm²]", A_s, _steel(actions[name], M_Ed))
    for M_Ed, A_s in _TABLE:
        yield _from_table(f"table 6.33: A_s for {M_Ed} kNm [cm²]", A_s, _steel(actions["existing"], M_Ed))


def _actions(based_on: str, **changes: object) -> SlabActions:
    block = variant(BLOCK, based_on, factors=_FACTORS, **changes)
    return actions_on(block.slabs[0], block.factors)


def _steel(actions: SlabActions, M_Ed: str) -> float:
    required = check_slab(replace(actions, M_Ed=float(M_Ed))).required
    return required.steel_area / M2_PER_CM2 if required else math.inf


def _from_table(quantity: str, printed: str, computed: float) -> Comparison:
    note = "The source enters its design table with a μ that is 0.25 % too high, such as 0.0748 for 0.0746."
    return STRASSER.prints(quantity, printed, computed, note, slack=0.0025 * float(printed))


def _section(actions: SlabActions) -> Iterator[Comparison]:
    result = check_slab(actions)
    section = result.section
    yield STRASSER.prints("slab: b_eff [m]", "0.70", section.b_eff)
    rectangle = check_slab(_actions("existing", slabs=[{"name": "top floor", "rib_width_m": 0.70}]))
    mu = rectangle.M_limit / (section.b_eff * section.d**2 * result.f_ck / actions.factors.gamma_c)
    yield STRASSER.prints("slab: limit of μ for a rectangle", "0.252", mu)
    note = "The source takes a rectangle, but at this limit the neutral axis lies in the rib."
    yield STRASSER.departs("slab: limit without compression steel [kNm]", "71.82", "63.2", result.M_limit, note)
    yield _from_table("slab: M_Rd with 1.78 cm² [kNm]", "16.85", result.M_Rd)
    yield _from_table("slab, existing: ξ", "0.1218", result.required.x / section.d if result.required else math.inf)
