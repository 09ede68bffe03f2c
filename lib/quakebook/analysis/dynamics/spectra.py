"""The spectrum of the linear methods and of the records: the site's, or the one that the file names."""

from dataclasses import dataclass

import numpy as np

from quakebook.building.standards import table_values
from quakebook.formulas import design_spectra as codes
from quakebook.formulas.arrays import GRAVITY, Array, Values, array
from quakebook.formulas.spectrum import SpectrumShape, scaled_shape
from quakebook.notes import Note, warning
from quakebook.structure.given import Din4149, Spectrum
from quakebook.structure.model import Structure

EUROCODE, DIN, OENORM, IRANIAN, TABLE = "EN 1998-1", "DIN 4149", "ÖNORM B 4015", "Standard 2800", "table"


@dataclass(frozen=True)
class CodeSpectrum:
    """``a_g`` includes the importance factor. ``start`` is the ordinate at T = 0 of Standard 2800."""

    standard: str
    a_g: float
    shape: SpectrumShape
    importance: float = 1.0
    lower_bound: float = 0.0
    start: float = 1.0
    ordinates: tuple[tuple[float, float], ...] = ()

    def elastic(self, T: Values, eta: float = 1.0) -> Array:
        if self.standard == TABLE:
            return array(np.interp(T, *array(self.ordinates).T))
        if self.standard == IRANIAN:
            B_1, N = codes.iranian_shape(T, self.start, *self.shape[:3])
            return self.a_g * B_1 * N
        return self.a_g * scaled_shape(T, self.shape, 1.0, 2.5 * eta)

    def design(self, T: Values, q: float, eta: float = 1.0) -> Array:
        """Only ÖNORM B 4015 keeps a damping correction beside its behaviour factor."""
        if self.standard == EUROCODE:
            return codes.eurocode_design(T, self.a_g, self.shape, q, self.lower_bound)
        if self.standard == DIN:
            return codes.din_design(T, self.a_g, self.shape, q)
        if self.standard == OENORM:
            return codes.oenorm_design(T, self.a_g, *self.shape[:3], eta, q)
        return self.elastic(T) / q

    def notes(self, longest_period: float) -> list[Note]:
        notes = []
        if self.standard in (DIN, OENORM):
            notes.append(
                warning("superseded_standard", "{standard} is superseded by EN 1998-1.", standard=self.standard)
            )
        if self.ordinates and longest_period > self.ordinates[-1][0]:
            notes.append(
                warning(
                    "spectrum_table_short",
                    "The spectrum's table ends at {T:g} s. Its last value is used beyond that.",
                    T=self.ordinates[-1][0],
                )
            )
        return notes


def din_spectrum(given: Din4149 | Spectrum) -> CodeSpectrum:
    S, T_B, T_C, T_D = table_values("din4149_subsoil")[given.subsoil]
    shape = SpectrumShape(given.S or S, given.T_B_s or T_B, given.T_C_s or T_C, T_D)
    return CodeSpectrum(
        DIN, given.importance_factor * table_values("din4149_zone")[given.zone], shape, given.importance_factor
    )


def code_spectrum(variant: Structure) -> CodeSpectrum:
    given = variant.spectrum
    if given is None:
        action = variant.actions["SD"]
        return CodeSpectrum(EUROCODE, action.a_g, action.shape, action.gamma_I, variant.factors.design_spectrum_floor)
    importance = given.importance_factor
    if given.standard == DIN:
        return din_spectrum(given)
    if given.standard == OENORM:
        k_1, T_1, T_2 = table_values("b4015_soil")[given.soil_group]
        return CodeSpectrum(OENORM, importance * (given.a_h_m_s2 or 0), SpectrumShape(k_1, T_1, T_2, 1e9), importance)
    shape = SpectrumShape(given.S or 1, given.T_B_s or 0.01, given.T_C_s or 1, 1e9)
    if given.standard == IRANIAN:
        return CodeSpectrum(IRANIAN, importance * (given.A or 0) * GRAVITY, shape, importance, start=given.S_0 or 1)
    ordinates = tuple((row.T_s, row.S_e_m_s2) for row in given.ordinates)
    return CodeSpectrum(TABLE, ordinates[0][1], shape, ordinates=ordinates)
