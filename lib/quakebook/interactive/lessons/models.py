"""The site and the small structures that the exercises and the widgets share."""

from quakebook.analysis.earthquake.n2 import Curve, Oscillator, oscillators
from quakebook.building.standards import default_factors
from quakebook.formulas import capacity, wall
from quakebook.formulas.arrays import Array, Values, array
from quakebook.formulas.spectrum import SpectrumShape
from quakebook.structure.site import SeismicAction

# The lessons print these values, so they are part of the questions.
GROUND_B = SpectrumShape(S=1.2, T_B=0.15, T_C=0.5, T_D=2.0)
GROUND_C = SpectrumShape(S=1.15, T_B=0.2, T_C=0.6, T_D=2.0)
A_G = 0.8
F_M, F_VM0, GAMMA_M = 6000.0, 150.0, 1.5

MM_PER_M = 1000.0
MARGIN = default_factors()["displacement_factor"].value
DRIFTS = default_factors()["shear_drift"].value, default_factors()["flexure_drift"].value


def single_mass(
    m_star: float, gamma: float, k: float, d_y: float, d_u: float, a_g: float = A_G, margin: float = MARGIN
) -> Oscillator:
    """The N2 result on ground B for an elastic-plastic curve."""
    V_Rd, stiffness = array([k * d_y]), array([k])
    d, F = capacity.corner_points(d_u, V_Rd, stiffness)
    curve = Curve(tuple(d), tuple(F), float(F[-1]), float(capacity.energy_to(d_u, V_Rd, stiffness)), k)
    return oscillators(curve, m_star, gamma, SeismicAction("SD", a_g, 1.0, GROUND_B, margin))["equal_energy"]


def flexure(N: float, D: Values, t: float, H0: float, CF: float = 1.0) -> Array:
    return wall.flexural_resistance(N, D, H0, wall.axial_ratio(N, D, t, F_M / CF))


def shear(N: float, D: Values, t: float, H0: float, CF: float = 1.0, gamma_M: float = GAMMA_M) -> wall.ShearRoots:
    return wall.shear_roots(N, D, t, H0, *wall.design_shear_strengths(F_VM0, F_M, CF, gamma_M))
