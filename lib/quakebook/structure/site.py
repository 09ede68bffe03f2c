"""What acts on the house from outside: the earthquake, snow and wind."""

from dataclasses import dataclass
from typing import Literal

from quakebook.building.schema.geometry import DrawnRoof
from quakebook.building.schema.site import Roof
from quakebook.building.schema.variant import Variant
from quakebook.building.standards import spectrum_parameters
from quakebook.formulas import loads
from quakebook.formulas.spectrum import SpectrumShape

LimitState = Literal["DL", "SD", "NC"]


@dataclass(frozen=True)
class SeismicAction:
    limit_state: LimitState
    a_gR: float
    gamma_I: float
    shape: SpectrumShape
    displacement_factor: float

    @property
    def a_g(self) -> float:
        return self.gamma_I * self.a_gR


def seismic_actions(variant: Variant) -> dict[LimitState, SeismicAction]:
    """The action for SD, and for each other limit state that the file gives one for."""
    if (site := variant.site) is None:
        return {}
    shape = SpectrumShape(*spectrum_parameters(site))
    given: dict[LimitState, float | None] = {
        "SD": site.a_gR_m_s2,
        "DL": site.a_gR_DL_m_s2,
        "NC": site.a_gR_NC_m_s2,
    }
    return {
        state: SeismicAction(state, a_gR, site.importance_factor, shape, variant.factors.displacement_factor)
        for state, a_gR in given.items()
        if a_gR
    }


def sliding_pitch(roof: Roof | DrawnRoof) -> float:
    """Unless it can slide off, snow lies as on a flat roof."""
    return (roof.pitch_deg or 0.0) * roof.snow_slides


def roof_snow(roof: Roof | DrawnRoof) -> float:
    if roof.snow_kN_m2 is not None:
        return roof.snow_kN_m2
    return float(loads.roof_snow(roof.s_k_kN_m2 or 0.0, sliding_pitch(roof)))


def roof_wind(roof: Roof | DrawnRoof) -> float:
    """Downward pressure; suction would relieve the footings and is left out."""
    if roof.wind_kN_m2 is not None:
        return roof.wind_kN_m2
    return float(loads.peak_wind_pressure(roof.q_b0_kN_m2 or 0.0, roof.ridge_height_m or 0.0)) * max(roof.c_pe or 0, 0)
