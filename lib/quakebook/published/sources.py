"""The publications, and how a printed figure becomes a comparison."""

from dataclasses import dataclass

from quakebook.published.comparison import Comparison


def half_unit(figure: str) -> float:
    """The most that rounding to this figure's last digit can have changed it."""
    return float(f"0.5e-{len(figure.partition('.')[2])}")


@dataclass(frozen=True)
class Source:
    """Figures are text, so that their last digit sets the tolerance."""

    citation: str

    def prints(self, quantity: str, printed: str, computed: float, note: str = "", slack: float = 0.0) -> Comparison:
        """``slack`` is for rounding inside the source's calculation, which the note must name."""
        if slack and not note:
            raise ValueError(f"{quantity}: a wider tolerance needs its reason")
        tolerance = float(f"{half_unit(printed) + slack:.3g}")
        return Comparison(self.citation, quantity, float(printed), float(computed), tolerance, note)

    def departs(self, quantity: str, printed: str, corrected: str, computed: float, note: str) -> Comparison:
        """A figure that does not follow from the source's own input; ``corrected`` was recomputed independently."""
        return Comparison(
            self.citation, quantity, float(printed), float(computed), half_unit(corrected), note, float(corrected)
        )


KRAKORA = Source(
    "A. Krakora, Berechnungsbeispiele anhand des Wiener Gründerzeit-Mustergebäudes "
    "(Anhang B zur Erläuterung 03/2013), 2014"
)
STRASSER = Source(
    "P. Strasser, Statische Nachweise eines Dachgeschoßausbaus am Beispiel eines typologischen Wohnbaus "
    "der Nachkriegszeit, 2016"
)
BOND_HARRIS = Source("A. Bond and A. Harris, Decoding Eurocode 7, 2008")
BROCHURE = Source("Kalksandstein: Erdbebensicheres Bauen, a trade brochure to DIN 4149:2005, author and year unknown")
TOEROEK = Source(
    "D. Török, Vergleich von Berechnungsmethoden in Erdbebenzonen mit Duktilitätsklasse Hoch (DCH) "
    "anhand eines Projektes im Iran, Ghom, 2018"
)
LU = Source(
    "S. Lu, Evaluierung der Erdbebensicherheit von maßgeblichen Mauerwerkshochbauten für das "
    "Katastrophenmanagement, 2006"
)
OPENAEC = Source("OpenAEC Foundation, Open Calculations Studio: sheets of a design program, as its tests record them")
PROGRAM_TESTS = Source("Test cases and exercises at second hand: an EN 1995 catalogue, HTW Dresden, groundhog")
OWN = Source("No publication: worked out separately from the same rules, so these test the code and not the rule")
DERIVED = "Derived, not printed: worked out from the source's formulas, independently of the library."
CUT_OFF = "The source cuts the last digit off."
ARITHMETIC = "Only the source's arithmetic is checked; no method of the library takes part."
