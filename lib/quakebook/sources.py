"""The standards and publications that a report may cite, and how a citation is read."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from quakebook.messages import Value, msg

STANDARDS = {
    "ÖNORM B 4008-1": msg("assessment of the bearing capacity of existing buildings"),
    "ÖNORM B 1998-3": msg("Austrian rules for existing buildings under earthquake"),
    "EN 1990": msg("basis of design"),
    "EN 1991-1-1": msg("weights and imposed loads"),
    "EN 1991-1-3": msg("snow"),
    "EN 1991-1-4": msg("wind"),
    "ÖNORM B 1991-1-4": msg("Austrian rules for wind"),
    "EN 1992-1-1": msg("concrete structures"),
    "ÖNORM B 1992-1-1": msg("Austrian rules for concrete structures"),
    "EN 1993-1-1": msg("steel structures"),
    "EN 1995-1-1": msg("timber structures"),
    "EN 1996-1-1": msg("masonry structures"),
    "ÖNORM B 1996-1-1": msg("Austrian rules for masonry structures"),
    "ÖNORM B 1996-3": msg("Austrian rules for masonry, with the testing of existing masonry"),
    "EN 1997-1": msg("geotechnical design"),
    "ÖNORM B 1997-1-1": msg("Austrian rules for geotechnical design"),
    "EN 1998-1": msg("design for earthquake resistance"),
    "EN 1998-3": msg("assessment of existing buildings under earthquake"),
    "EN 338": msg("strength classes of timber"),
    "EN 10365": msg("sizes of rolled steel sections"),
    "DIN 4149": msg("buildings in German earthquake areas; superseded"),
    "ÖNORM B 4015": msg("Austrian earthquake actions; superseded"),
    "Circolare 2019": msg("Circolare n. 7 of 21 January 2019, the commentary on Italy's building code NTC 2018"),
    "NTC 2008": msg("Italy's building code; superseded"),
    "ASCE 41": msg("seismic evaluation of existing buildings in the USA"),
    "FEMA 356": msg("the forerunner of the American standard for existing buildings"),
}
PUBLICATIONS: dict[str, Value] = {
    "Krakora 2014": "A. Krakora, Berechnungsbeispiele anhand des Wiener Gründerzeit-Mustergebäudes, Anhang B zur "
    "Erläuterung 03/2013, Fachgruppe Bauwesen, Wien",
    "Strasser 2016": "P. Strasser, Statische Nachweise eines Dachgeschoßausbaus am Beispiel eines typologischen "
    "Wohnbaus der Nachkriegszeit, Universität für Bodenkultur Wien",
    "Lu 2006": "S. Lu, Evaluierung der Erdbebensicherheit von maßgeblichen Mauerwerkshochbauten für das "
    "Katastrophenmanagement, Technische Universität Wien",
    "Török 2018": "D. Török, Vergleich von Berechnungsmethoden in Erdbebenzonen mit Duktilitätsklasse Hoch (DCH) "
    "anhand eines Projektes im Iran, Ghom, Technische Universität Wien",
    "Morandi et al. 2018": msg("the database of in-plane tests on brick and block walls, as continued at EPFL (EESD)"),
}
UNCONFIRMED, CONFIRMED = "†", "✓"
_CLAUSE = r"(?:Tab\. )?[A-Z]?[\d.-]*(?:\([A-Z]\))?"
_CITATION = rf"({'|'.join(map(re.escape, STANDARDS))})(?![\d-])(?::\d{{4}})?((?:, {_CLAUSE})*)"


class Citation(NamedTuple):
    """Without clauses it is the whole standard."""

    standard: str
    clauses: tuple[str, ...]

    def covers(self, standard: str, clause: str) -> bool:
        return standard == self.standard and (
            not self.clauses or any(f"{clause}.".startswith(f"{own}.") for own in self.clauses)
        )


def citation(text: str) -> Citation | None:
    """Of "EN 1996-1-1:2005, 6.1.2", also as Austria calls it and as the report marks it."""
    typed = " ".join(re.sub(r",(?=\D)", ", ", text.strip(f" {UNCONFIRMED}")).split())
    found = re.fullmatch(_CITATION, typed.replace("ÖNORM EN", "EN"))
    return found and Citation(found[1], tuple(each.strip() for each in found[2].split(",") if each.strip()))


def with_confirmations(text: str, confirmed: Iterable[Citation]) -> str:
    """The dagger gives way wherever all the clauses before it are confirmed."""

    def marked(found: re.Match[str]) -> str:
        cited = citation(found[0])
        holds = cited and all(
            any(each.covers(cited.standard, clause) for each in confirmed) for clause in cited.clauses or ("",)
        )
        return found[0].replace(UNCONFIRMED, CONFIRMED) if holds else found[0]

    return re.sub(f"{_CITATION} {UNCONFIRMED}", marked, text) if UNCONFIRMED in text else text
