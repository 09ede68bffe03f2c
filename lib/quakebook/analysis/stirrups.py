"""The shear resistance that stirrups give a slab's rib or a frame's beam."""

from quakebook.formulas import concrete
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2
from quakebook.structure.given import Factors, Stirrups


def truss_of(
    stirrups: Stirrups | None, section: concrete.Section, f_ck: float, factors: Factors
) -> concrete.Truss | None:
    """None without stirrups, or with stirrups too far apart to count."""
    if stirrups is None or stirrups.spacing_m > factors.stirrup_spacing_over_d * section.d * (1 + 1e-9):
        return None
    A_sw, f_ywd = stirrups.A_sw_cm2 * M2_PER_CM2, stirrups.f_yk_MPa * KPA_PER_MPA / factors.gamma_s
    return concrete.shear_with_stirrups(
        section.b_w, section.d, A_sw / stirrups.spacing_m, f_ywd, f_ck, section.f_cd, factors.cot_theta_max
    )
