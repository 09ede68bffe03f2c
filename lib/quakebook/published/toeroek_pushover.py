"""The bilinear curve of the hospital wall, from the source's pushover curve and target. Török 2018, table 14."""

from collections.abc import Iterator

from quakebook.analysis.concrete.walls import fitted_curve
from quakebook.formulas import n2
from quakebook.formulas.arrays import array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOSPITAL, variant
from quakebook.published.sources import TOEROEK

_WORKED_BACK = "Γ and m* are not printed; they are worked back from the source's table A 2."
_OWN_FIT = "The source's program does not say how it fits the line. Its own μ gives u_y = 219.01/1.895 = 115.6 mm."


def comparisons() -> Iterator[Comparison]:
    (wall,) = variant(HOSPITAL).concrete_walls
    assert wall.gamma and wall.m_star_t
    # The source counts the 0.04 mm that gravity causes, which an assessment takes off.
    d, F = array([(0.0, 0.0), *((point.d_mm / 1000, point.F_kN) for point in wall.pushover)]).T
    curve = fitted_curve(wall, d, F, None)
    F_y, d_y, d_m, _ = curve.bilinear
    F_star = F_y / wall.gamma
    yield TOEROEK.prints("pushover: V_y [kN]", "12959.0", F_y)
    yield TOEROEK.departs("pushover: u_y [mm]", "115.20", "115.60", 1000 * d_y, _OWN_FIT)
    yield TOEROEK.departs("pushover: S_dy [mm]", "82.30", "82.59", 1000 * d_y / wall.gamma, _OWN_FIT)
    yield TOEROEK.prints("pushover: S_ay [m/s²]", "1.99", F_star / wall.m_star_t, _WORKED_BACK)
    yield TOEROEK.prints("pushover: T* [s]", "1.28", curve.T_star, _WORKED_BACK)
    secant = float(n2.period(wall.m_star_t, d_m / wall.gamma, F_star))
    yield TOEROEK.prints("pushover: secant period at the target [s]", "1.76", secant, _WORKED_BACK)
    yield TOEROEK.prints("pushover: μ", "1.895", d_m / d_y)
    note = "Table 17 differs from the source's own table 14, whose target is the example's input."
    yield TOEROEK.departs("pushover: roof displacement [mm]", "213.9", "219.0", 1000 * curve.target, note)
    note = "V_y is the wall's strength already, so this product is the elastic demand and no design shear."
    yield TOEROEK.prints("pushover: 1.895·V_y [kN]", "24557.3", 1.895 * F_y, note)
