"""What engineers call the columns, the sheets and the choices, in German and in symbols."""

import re
import unicodedata

# By the key without its unit. Of two columns for one key, the earlier spelling wins and the other is ignored.
HEADS = {
    "name": "bezeichnung wand wall wandname wandbezeichnung geschoss storey fundament decke schicht pfeiler "
    "position pos wandnr id nr no",
    "variant": "variante",
    "remove": "entfernen",
    "before": "vor",
    "assumed": "angenommen",
    "reason": "begruendung",
    "members": "bauteile",
    "checks": "nachweise",
    "key": "schluessel",
    "value": "wert",
    "unit": "einheit",
    "meaning": "bedeutung",
    "direction": "richtung wandrichtung dir ri",
    "line": "linie wandlinie achse wandachse wandebene axis",
    "material": "baustoff mauerwerk werkstoff",
    "length": "laenge wandlaenge l d",
    "thickness": "dicke wanddicke staerke wandstaerke t d",
    "thickness_by_storey": "dickejegeschoss wanddickejegeschoss dicken",
    "axial_force": "normalkraft auflast axialkraft laengskraft normalforce n ned nd",
    "tributary_area": "einflussflaeche lasteinflussflaeche einzugsflaeche lasteinzugsflaeche",
    "opening_width": "oeffnungsbreite",
    "opening_height": "oeffnungshoehe",
    "opening_ratio": "oeffnungsanteil durchbruchanteil",
    "finish": "putz putzgewicht",
    "flange_width": "flanschbreite",
    "flange_thickness": "flanschdicke plattendicke hf",
    "flanges": "flansche",
    "height": "hoehe geschosshoehe h",
    "width": "breite einflussbreite b",
    "depth": "tiefe einbindetiefe",
    "area": "flaeche",
    "mass": "masse geschossmasse m",
    "added_mass": "zusatzmasse",
    "attic": "dachgeschoss",
    "storey": "geschoss",
    "foundation": "fundament",
    "slab": "decke",
    "pier": "pfeiler",
    "build_up": "aufbau",
    "catalogue": "katalog",
    "share": "anteil massenanteil massshare",
    "permanent": "staendig staendigelast eigengewicht gk g",
    "imposed": "nutzlast qk q",
    "snow": "schnee",
    "weight": "gewicht flaechengewicht",
    "unit_weight": "wichte",
    "spacing": "abstand achsabstand",
    "support": "lagerung",
    "friction_angle": "reibungswinkel phi φ",
    "cohesion": "kohaesion c",
    "unit_weight_above": "wichteoben",
    "unit_weight_below": "wichteunten",
    "span": "spannweite stuetzweite",
    "rib_spacing": "rippenabstand",
    "rib_width": "rippenbreite bw",
    "effective_depth": "nutzhoehe statischenutzhoehe",
    "concrete": "beton",
    "steel": "stahl betonstahl",
    "wall": "wand",
    "sill": "parapet parapethoehe bruestung",
    "d": "verschiebung kopfverschiebung dachverschiebung verformung weg displacement displ disp monitoreddispl "
    "monitoreddisplacement topdisplacement roofdisplacement spostamento u ux uy dx dy dtop delta δ",
    "F": "kraft erdbebenkraft querkraft horizontalkraft gesamterdbebenkraft fusspunktkraft basisschub force baseshear "
    "baseforce baseshearforce basereaction shear taglio taglioallabase forza v vb vx vy fb fx fy",
    "gamma_M": "γm",
    "cellar": "keller",
    "start": "anfang anfangspunkt",
    "end": "ende endpunkt",
    "outline": "umriss",
    "count": "anzahl",
    "in_storeys": "geschosse",
}
# Columns that are plainly no input, however near their spelling is to one.
REMARK_HEADS = frozenset({"notes", "remark", "remarks", "comment", "comments", "bemerkung", "anmerkung", "kommentar"})
# Columns that count rows, steps or hinges, as other programs write them.
COUNTERS = re.compile(
    r"(lfd)?(nr|no|id|pos)|step(num|number)?|schritt|increment|passo|index|total|"
    r"(a|b|c|d|io|ls|cp)(to)?(b|c|d|e|io|ls|cp)|beyond(e|cp)"
)
NO_UNIT = frozenset({"", "unitless", "text", "none"})
# Of sheets without marked titles. A further name would turn a sheet of the user's own into input.
SHEETS = {
    "building": "Gebäude",
    "materials": "Baustoffe",
    "build_ups": "Aufbauten",
    "layers": "Schichten",
    "storeys": "Geschoße",
    "floors": "Deckenlasten",
    "wall_weights": "Wandgewichte",
    "walls": "Wände",
    "mass_shares": "Massenanteile",
    "rocking": "Kippen",
    "weights": "Pfeilerlasten",
    "foundations": "Fundamente",
    "take_down": "Lastaufstellung",
    "slabs": "Decken",
    "partial_loads": "Teillasten",
    "line_loads": "Linienlasten",
    "timber_floors": "Holzdecken",
    "timber_partial_loads": "Holzdecken Teillasten",
    "timber_line_loads": "Holzdecken Linienlasten",
    "piers": "Wandpfeiler",
    "failure_probabilities": "Versagenswahrscheinlichkeiten",
    "openings": "Öffnungen",
    "capacity_curves": "Kapazitätskurven",
    "points": "Kurvenpunkte",
    "ordinates": "Spektrum",
    "records": "Zeitverläufe",
    "concrete_walls": "Betonwände",
    "pushover": "Betonwandkurven",
    "coupling_beams": "Kopplungsbalken",
    "stress_tables": "Spannungstabellen",
    "sensors": "Sensoren",
    "measured_modes": "Eigenfrequenzen",
    "added_loads": "Zusatzlasten",
    "on_footings": "Lasteinzug",
    "measures": "Maßnahmen",
    "uncertainties": "Streuungen",
    "drawn_walls": "Plan Wände",
    "drawn_openings": "Plan Öffnungen",
    "drawn_flues": "Plan Fänge",
    "drawn_chases": "Plan Schlitze",
    "drawn_crowns": "Plan Wandaufsätze",
    "drawn_partitions": "Plan Leichtwände",
    "drawn_beams": "Plan Träger",
    "drawn_columns": "Plan Stützen",
    "drawn_floors": "Plan Decken",
    "drawn_holes": "Plan Deckenlöcher",
    "drawn_roofs": "Plan Dächer",
    "drawn_loads": "Plan Lasten",
    "verified_elsewhere": "Andere Nachweise",
    "accepted": "Entscheidungen",
    "translations": "Übersetzungen",
}
WORDS = {
    **dict.fromkeys(("ja", "j", "wahr", "yes", "y", "x", "true", "1"), "true"),
    **dict.fromkeys(("nein", "n", "falsch", "no", "false", "0"), "false"),
    **dict.fromkeys(("starr", "steif", "schubsteif"), "rigid"),
    **dict.fromkeys(("weich", "schubweich", "nachgiebig"), "flexible"),
    "links": "left",
    "rechts": "right",
    "giebel": "gable",
    "attika": "parapet",
    "kamin": "chimney",
    "kragarm": "cantilever",
    "gehalten": "held",
    "xrichtung": "x",
    "yrichtung": "y",
}
TOTAL = re.compile(
    r"(?i)((zwischen|gesamt)?summen?|(sub|grand )?totals?|sum|gesamt|insgesamt|ergebnis|[Σ∑])(?![^\W\d])"
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def folded(text: str) -> str:
    """Letters and digits only, without case and umlauts."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS))
