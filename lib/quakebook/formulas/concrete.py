"""A singly reinforced T-section up to C50/60 in bending and shear. EN 1992-1-1:2004."""

import math
from typing import NamedTuple

from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.formulas.roots import bisect

EPS_C2 = 0.002
EPS_CU = 0.0035
E_STEEL = 200e6


class Section(NamedTuple):
    """A rectangle is a section whose web is as wide as its flange."""

    b_eff: float
    b_w: float
    h_f: float
    d: float
    f_cd: float
    f_yd: float
    eps_su: float = math.inf


class Failure(NamedTuple):
    """The section at failure with its neutral axis at the depth x."""

    x: float
    eps_c: float
    eps_s: float
    sigma_s: float
    F_c: float
    lever: float

    @property
    def moment(self) -> float:
        return self.F_c * self.lever

    @property
    def steel_area(self) -> float:
        return self.F_c / self.sigma_s


def mean_modulus(f_ck: float) -> float:
    """E_cm of table 3.1."""
    return float(22e6 * ((f_ck / KPA_PER_MPA + 8) / 10) ** 0.3)


def effective_width(spacing: float, b_w: float, span: float) -> float:
    """(5.7) for a row of equal ribs."""
    overhang = (spacing - b_w) / 2
    return b_w + 2 * min(0.2 * overhang + 0.1 * span, 0.2 * span, overhang)


def stress_block(eps_top: float) -> tuple[float, float]:
    """Mean stress over f_cd, and depth of the resultant over x, of the parabola-rectangle. (3.17), (3.18)."""
    r = eps_top / EPS_C2
    if r <= 1:
        return r - r**2 / 3, (4 - r) / (12 - 4 * r)
    return 1 - 1 / (3 * r), (6 * r**2 - 4 * r + 1) / (12 * r**2 - 4 * r)


def failure_at(section: Section, x: float) -> Failure:
    """The strain plane through x in which the concrete or the steel reaches its limit. 6.1."""
    eps_c = min(EPS_CU, section.eps_su * x / (section.d - x))
    eps_s = eps_c * (section.d - x) / x
    fullness, centre = stress_block(eps_c)
    force = fullness * section.f_cd * section.b_eff * x
    moment_about_top = force * centre * x
    if x > section.h_f:  # Take away the block beside the web.
        below = x - section.h_f
        fullness, centre = stress_block(eps_c * below / x)
        missing = fullness * section.f_cd * (section.b_eff - section.b_w) * below
        force -= missing
        moment_about_top -= missing * (section.h_f + centre * below)
    return Failure(x, eps_c, eps_s, min(E_STEEL * eps_s, section.f_yd), force, section.d - moment_about_top / force)


def bending_resistance(section: Section, A_s: float) -> Failure:
    """The failure state with the given steel, which need not yield."""
    return failure_at(section, bisect(lambda x: failure_at(section, x).steel_area - A_s, 0.0, section.d))


def required_steel(section: Section, M_Ed: float, xi_limit: float) -> Failure | None:
    """The failure state that carries M_Ed; None if that needs x/d over the limit, and so compression steel."""
    deepest = xi_limit * section.d
    if failure_at(section, deepest).moment < M_Ed:
        return None
    return failure_at(section, bisect(lambda x: failure_at(section, x).moment - M_Ed, 0.0, deepest))


def size_factor(d: float) -> float:
    """k of 6.2.2(1)."""
    return min(1 + math.sqrt(0.2 / d), 2.0)


def steel_ratio(A_s: float, b_w: float, d: float) -> float:
    """ρ_l of 6.2.2(1)."""
    return min(A_s / (b_w * d), 0.02)


def shear_without_stirrups(b_w: float, d: float, A_s: float, f_ck: float, C_Rd_c: float, C_min: float) -> float:
    """V_Rd,c without axial force, (6.2) and (6.3N)."""
    k, f_ck_MPa = size_factor(d), f_ck / KPA_PER_MPA
    cracked = C_Rd_c * k * math.cbrt(100 * steel_ratio(A_s, b_w, d) * f_ck_MPa)
    return b_w * d * max(cracked, C_min * math.sqrt(k**3 * f_ck_MPa)) * KPA_PER_MPA


class Truss(NamedTuple):
    nu: float
    cot_theta: float
    V_Rd_s: float
    V_Rd_max: float


def shear_with_stirrups(
    b_w: float, d: float, A_sw_per_m: float, f_ywd: float, f_ck: float, f_cd: float, cot_theta_max: float
) -> Truss:
    """(6.8) and (6.9) with z = 0.9·d, at the strut angle that gives the greatest resistance."""
    z, nu = 0.9 * d, 0.6 * (1 - f_ck / KPA_PER_MPA / 250)
    balanced = math.sqrt(max(b_w * nu * f_cd / (A_sw_per_m * f_ywd) - 1, 1.0))
    cot = min(balanced, cot_theta_max)
    return Truss(nu, cot, A_sw_per_m * z * f_ywd * cot, b_w * z * nu * f_cd / (cot + 1 / cot))
