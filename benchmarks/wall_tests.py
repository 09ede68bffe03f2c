"""Annex C of EN 1998-3, and the rules that fit the tests best, against a table of walls tested in their plane.

Mean strengths, and factors of 1. The columns are those of the EESD database: no, H_m, L_m, t_m, H0_over_H and
sigma0_MPa; where known unit, unit_length_mm, unit_height_mm, f_b_norm_MPa, f_m_MPa, f_t_MPa and f_v0_MPa; and for the
scatter reference, failure, V_max_pos_kN, V_max_neg_kN, drift_u_pos_pct, drift_u_neg_pct and doubt. A wall that lacks
one of the first has no prediction.
"""

import argparse
import io
import json
import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from quakebook.building.standards import default_factors
from quakebook.formulas import tested_drift as drift
from quakebook.formulas import wall
from quakebook.formulas.arrays import KPA_PER_MPA

NEEDED = ["H_m", "L_m", "t_m", "H0_over_H", "sigma0_MPa"]
MEASURED = ["V_max_pos_kN", "V_max_neg_kN", "drift_u_pos_pct", "drift_u_neg_pct"]
OPTIONAL = ["unit_length_mm", "unit_height_mm", "f_b_norm_MPa", "f_m_MPa", "f_t_MPa", "f_v0_MPa", *MEASURED]
TEXTS = ["unit", "reference", "failure", "doubt"]
KINDS = {"SB-C": "solid clay", "HC": "hollow clay", "CS": "calcium silicate", "SB-CS": "calcium silicate"}
# For a wall whose strength is not reported. Such walls are left out of the scatter of the strength.
USUAL_F_M_MPA = 6.5


def read(path: Path) -> pd.DataFrame:
    content = path.read_bytes()
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    text = content.decode(encoding, errors="replace")
    separator = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    table = pd.read_csv(io.StringIO(text), sep=separator, dtype=str, index_col=False).dropna(how="all")
    spellings = {key.casefold(): key for key in ("no", *NEEDED, *OPTIONAL, *TEXTS)}
    table = (
        table.rename(columns=lambda key: spellings.get(key.strip().casefold(), key))
        .apply(lambda column: column.str.strip())
        .replace("", None)
    )
    if missing := [key for key in ("no", *NEEDED) if key not in table]:
        raise ValueError(f"the column {missing[0]} is missing")
    table = table.reindex(columns=list(dict.fromkeys([*table, *OPTIONAL, *TEXTS])))
    for key in (*NEEDED, *OPTIONAL):
        numbers = pd.to_numeric(table[key].astype("string").str.replace(",", "."), errors="coerce").astype(float)
        numbers = numbers.mask(numbers == 0, 1e-9) if key == "sigma0_MPa" else numbers  # Some were tested without load.
        is_bad = table[key].notna() & (~(numbers > 0) if key in NEEDED else numbers.isna())
        if (is_bad := is_bad | np.isinf(numbers)).any():
            raise ValueError(f"wall {table.no[is_bad].iloc[0]}: {key} must be a number{' above 0' * (key in NEEDED)}")
        table[key] = numbers
    return table.reset_index(drop=True)


def drift_measures(table: pd.DataFrame) -> tuple[np.ndarray, ...]:
    measures = table.H0_over_H * table.H_m / table.L_m, table.sigma0_MPa * KPA_PER_MPA, table.H_m, table.unit == "SB-C"
    return tuple(each.to_numpy() for each in measures)


def predicted(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    factors = {key: each.value for key, each in default_factors().items()}
    H, D, t, H0 = table.H_m, table.L_m, table.t_m, table.H0_over_H * table.H_m
    N, f_m = table.sigma0_MPa * KPA_PER_MPA * D * t, table.f_m_MPa.fillna(USUAL_F_M_MPA) * KPA_PER_MPA
    f_v0 = table.f_v0_MPa.fillna(0.0) * KPA_PER_MPA
    flexure = wall.flexural_resistance(N, D, H0, wall.axial_ratio(N, D, t, f_m))
    by_code = wall.shear_roots(N, D, t, H0, *wall.design_shear_strengths(f_v0, f_m, 1.0, 1.0)).least()
    # In running bond, units overlap by half their length.
    interlock = (2 * table.unit_height_mm / table.unit_length_mm).fillna(1.0)
    f_t = np.fmin(table.f_t_MPa, wall.cracking_of_units(table.f_b_norm_MPa / 10)).fillna(np.inf) * KPA_PER_MPA
    diagonal = wall.diagonal_cracking(
        N, D, t, H, *wall.stepped_strengths(f_v0, factors["joint_friction"], interlock), f_t
    )
    limit = wall.drift_limit(by_code <= flexure, D, H0, factors["shear_drift"], factors["flexure_drift"])
    rules = {
        "annex_c": (by_code, limit * factors["NC_over_SD"]),
        "tested": (diagonal, drift.tested_drift(*drift_measures(table))),
    }
    return {
        name: pd.DataFrame(
            {
                "V_kN": np.minimum(shear, flexure),
                "drift_pct": 100 * limit,
                "failure": np.where(shear <= flexure, "shear", "flexure"),
            }
        ).where(table[NEEDED].notna().all(axis=1))
        for name, (shear, limit) in rules.items()
    }


def scatter(ratios: pd.Series) -> str:
    if (own := ratios.dropna()).empty:
        return "no tests"
    return f"{own.median():.2f} / {own.std() / own.mean():.2f} / {(own > 1).mean():.0%} of {len(own)}"


def on_unseen_campaigns(table: pd.DataFrame, measured: pd.Series) -> tuple[np.ndarray, pd.Series]:
    """The coefficients for all walls, and each wall's drift by a fit that leaves its own campaign out."""
    X = np.column_stack(np.broadcast_arrays(*drift.predictors(*drift_measures(table))))
    y, found = np.log(measured.where(table[NEEDED].notna().all(axis=1)) / 100), pd.Series(np.nan, table.index)

    def fitted(walls: pd.Series) -> np.ndarray:
        return np.linalg.lstsq(X[walls & y.notna()], y[walls & y.notna()])[0]

    for campaign in table.reference.dropna().unique():
        own = table.reference == campaign
        found[own] = 100 * drift.SAFE_SHARE * np.exp(X[own] @ fitted(~own))
    return fitted(y.notna()), found


def report(table: pd.DataFrame) -> None:
    table = table[table.doubt.isna()].reset_index(drop=True)
    V, limit = (table[keys].abs().mean(axis=1) for keys in (MEASURED[:2], MEASURED[2:]))
    seen, kinds = table.failure.map({"S": "shear", "F": "flexure"}), table.unit.map(KINDS)
    print("Predicted over measured: median / coefficient of variation / share over 1")
    for name, found in predicted(table).items():
        right = found.failure == seen
        counts = (f"{right[seen == each].sum()} of {(seen == each).sum()} in {each}" for each in ("shear", "flexure"))
        print(f"{name}: the right failure for {right.sum() / max(seen.count(), 1):.0%}, {' and '.join(counts)}")
        for kind in ("all", *kinds.dropna().unique()):
            own = (kinds == kind) | (kind == "all")
            strength = scatter((found.V_kN / V)[own & table.f_m_MPa.notna()])
            print(f"  {kind:17} strength {strength:26} drift {scatter((found.drift_pct / limit)[own])}")
    if table.reference[limit.notna()].nunique() > 2:
        coefficients, unseen = on_unseen_campaigns(table, limit)
        print(f"The drift, fitted anew without each wall's campaign: {scatter(unseen / limit)}")
        print(f"Its coefficients for this table: {coefficients.round(2).tolist()}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", type=Path)
    parser.add_argument("--json", action="store_true", help="print each wall's predictions instead of the scatter")
    given = parser.parse_args()
    try:
        table = read(given.tests)
    except (OSError, ValueError) as error:
        parser.exit(2, f"{given.tests}: {error}\n")
    if not given.json:
        return report(table)
    found = {name: json.loads(each.to_json(orient="records")) for name, each in predicted(table).items()}
    numbers = [int(float(each)) if re.fullmatch(r"\d+(\.0*)?", str(each)) else str(each) for each in table.no]
    rows = [{"no": number} | {name: own[row] for name, own in found.items()} for row, number in enumerate(numbers)]
    json.dump(rows, sys.stdout, indent=1, allow_nan=False)


if __name__ == "__main__":
    main()
