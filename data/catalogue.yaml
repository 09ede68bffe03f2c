# Historic materials and build-ups, for a first estimate. None replaces a test or an opening on site.
#
#   materials: {brick: {catalogue: old Viennese brick, f_mortar_MPa: 1.5}}   # own keys win
#   build_ups: {floor: {catalogue: Ast-Molin room floor}}
#   slabs: [{concrete: B 225, steel: Torstahl 50, ...}]
#
# To change or add entries, name your copy in the building file: `catalogue_file: catalogue.yaml`.

materials:
  old Viennese brick:
    f_b_MPa: 21.25
    f_mortar_MPa: 1.0
    K: 0.60
    longitudinal_joints: true
    f_vk0_MPa: 0.10
    E_over_f_k: 300
    gamma_M: 1.67
    unit_weight_kN_m3: 18
    unit_type: solid
    note: "Strengths: Krakora 2014, chapter 5. K, E and weight: Strasser 2016, table 6.7."
  post-war solid brick:
    f_b_MPa: 22.5
    f_mortar_MPa: 1.0
    K: 0.60
    longitudinal_joints: true
    f_vk0_MPa: 0.10
    E_over_f_k: 300
    gamma_M: 1.67
    unit_weight_kN_m3: 18
    unit_type: solid
    note: "Strasser 2016, table 6.7, which has the two f_b swapped and makes no allowance for longitudinal joints."
  Vibro block:
    f_b_MPa: 4.0
    f_mortar_MPa: 1.0
    K: 0.55
    longitudinal_joints: false
    f_vk0_MPa: 0.10
    E_over_f_k: 1000
    gamma_M: 1.67
    unit_weight_kN_m3: 15
    unit_type: hollow
    note: "Strasser 2016, tables 3.4 and 6.7."

concrete:
  B 160:
    f_ck_MPa: 8.4
    note: "B 160: f_ck is scaled from B 225 by the cube strengths (Strasser 2016, table 3.7) and is not verified."
  B 225:
    f_ck_MPa: 11.9
    note: "B 225: Strasser 2016, table 6.31."

steel:
  Torstahl 50:
    f_yk_MPa: 500
    note: "Ribbed Torstahl 50: Strasser 2016, table 6.31."
  Group I:
    f_yk_MPa: 215
    note: "Plain bars of group I under 30 mm, 2200 kg/cm²: Strasser 2016, table 3.6."

build_ups:
  timber joist floor:
    note: "Krakora 2014, chapter 6."
    layers:
      - {name: joists with fill and flooring, weight_kN_m2: 2.30}
  solid timber floor:
    note: "Krakora 2014, chapter 6."
    layers:
      - {name: close-laid beams with fill and paving, weight_kN_m2: 3.50}
  old roof:
    note: "Krakora 2014, chapter 6."
    layers:
      - {name: roof on its plan area, weight_kN_m2: 0.70}
  Ast-Molin room floor:
    note: "Strasser 2016, table 5.3."
    layers:
      - {name: parquet, thickness_m: 0.02, unit_weight_kN_m3: 8}
      - {name: boarding, thickness_m: 0.024, unit_weight_kN_m3: 5.5}
      - {name: battens, thickness_m: 0.05, unit_weight_kN_m3: 5.5, width_m: 0.08, spacing_m: 0.80}
      - {name: fill, thickness_m: 0.05, unit_weight_kN_m3: 18}
      - &ribs {name: ribbed slab (mean depth), thickness_m: 0.098, unit_weight_kN_m3: 25}
      - &plaster {name: plaster, thickness_m: 0.015, unit_weight_kN_m3: 20}
  Ast-Molin loft floor:
    note: "Strasser 2016, table 5.4."
    layers:
      - {name: concrete topping, thickness_m: 0.06, unit_weight_kN_m3: 24}
      - {name: sand, thickness_m: 0.04, unit_weight_kN_m3: 18}
      - {name: roofing felt, weight_kN_m2: 0.03}
      - {name: cork, thickness_m: 0.04, unit_weight_kN_m3: 3.2}
      - *ribs
      - *plaster
  Ast-Molin converted floor:
    note: "Strasser 2016, table 5.8, which counts the impact insulation ten times too heavy."
    layers:
      - {name: parquet, thickness_m: 0.02, unit_weight_kN_m3: 8}
      - {name: screed, thickness_m: 0.06, unit_weight_kN_m3: 22}
      - {name: impact insulation, thickness_m: 0.03, unit_weight_kN_m3: 1.4}
      - {name: bound fill, thickness_m: 0.03, unit_weight_kN_m3: 6}
      - {name: membranes, weight_kN_m2: 0.09}
      - *ribs
      - *plaster
  stair landing:
    note: "Strasser 2016, table 5.1."
    layers:
      - &terrazzo {name: terrazzo, thickness_m: 0.02, unit_weight_kN_m3: 20}
      - &screed {name: screed, thickness_m: 0.055, unit_weight_kN_m3: 22}
      - &wood_wool {name: wood-wool board, thickness_m: 0.025, unit_weight_kN_m3: 4}
      - {name: concrete slab, thickness_m: 0.18, unit_weight_kN_m3: 25}
      - *plaster
  wet room floor:
    note: "Strasser 2016, table 5.2."
    layers:
      - *terrazzo
      - *screed
      - *wood_wool
      - {name: concrete slab, thickness_m: 0.10, unit_weight_kN_m3: 25}
      - *plaster
  Ast-Molin terrace:
    note: "Strasser 2016, table 5.10."
    layers:
      - {name: paving slabs, thickness_m: 0.04, unit_weight_kN_m3: 24}
      - {name: gravel, thickness_m: 0.045, unit_weight_kN_m3: 26.5}
      - {name: bitumen sheets, thickness_m: 0.025, unit_weight_kN_m3: 10.5}
      - {name: thermal insulation, thickness_m: 0.22, unit_weight_kN_m3: 0.4}
      - {name: concrete to falls, thickness_m: 0.065, unit_weight_kN_m3: 24}
      - *ribs
      - *plaster
  new timber floor:
    note: "Strasser 2016, table 5.12."
    layers:
      - {name: parquet, thickness_m: 0.02, unit_weight_kN_m3: 8}
      - {name: screed, thickness_m: 0.06, unit_weight_kN_m3: 22}
      - {name: impact insulation, thickness_m: 0.03, unit_weight_kN_m3: 1.4}
      - {name: bound fill, thickness_m: 0.07, unit_weight_kN_m3: 6}
      - {name: membranes, weight_kN_m2: 0.03}
      - {name: cross-laminated timber, thickness_m: 0.18, unit_weight_kN_m3: 5.5}
      - &sound {name: sound insulation, thickness_m: 0.03, unit_weight_kN_m3: 0.7}
      - {name: plasterboard, thickness_m: 0.015, unit_weight_kN_m3: 11}
  new timber wall:
    note: "Strasser 2016, table 5.11."
    layers:
      - {name: plaster, thickness_m: 0.007, unit_weight_kN_m3: 18}
      - {name: wood-fibre board, thickness_m: 0.05, unit_weight_kN_m3: 4}
      - &mdf {name: MDF, thickness_m: 0.02, unit_weight_kN_m3: 8}
      - {name: studs, thickness_m: 0.16, unit_weight_kN_m3: 5.5, width_m: 0.08, spacing_m: 0.625}
      - {name: mineral wool, thickness_m: 0.16, unit_weight_kN_m3: 0.7}
      - &osb {name: OSB, thickness_m: 0.025, unit_weight_kN_m3: 6.5}
      - *sound
      - &board {name: plasterboard, thickness_m: 0.0125, unit_weight_kN_m3: 11}
  new sheet-metal roof:
    note: "Strasser 2016, table 5.13. The weight is per m² of the slope."
    layers:
      - {name: zinc sheet, weight_kN_m2: 0.08}
      - {name: boarding, thickness_m: 0.024, unit_weight_kN_m3: 5.5}
      - {name: battens, thickness_m: 0.08, unit_weight_kN_m3: 5.5, width_m: 0.08, spacing_m: 0.833}
      - *mdf
      - &rafters {name: rafters, thickness_m: 0.28, unit_weight_kN_m3: 5.5, width_m: 0.08, spacing_m: 0.833}
      - &wool {name: mineral wool, thickness_m: 0.28, unit_weight_kN_m3: 0.7}
      - *osb
      - *sound
      - *board
  new tiled roof:
    note: "Strasser 2016, table 5.14. The weight is per m² of the slope."
    layers:
      - {name: tiles, weight_kN_m2: 0.50}
      - {name: battens, thickness_m: 0.05, unit_weight_kN_m3: 5.5, width_m: 0.04, spacing_m: 0.3625}
      - {name: counter-battens, thickness_m: 0.08, unit_weight_kN_m3: 5.5, width_m: 0.05, spacing_m: 0.833}
      - *mdf
      - *rafters
      - *wool
      - *osb
      - *sound
      - *board

translations:
  de:
    old Viennese brick: altes Wiener Ziegelmauerwerk
    post-war solid brick: Vollziegel der Nachkriegszeit
    Vibro block: Vibro-Stein
    timber joist floor: Tramdecke
    solid timber floor: Dippelbaumdecke
    old roof: Bestandsdach
    Ast-Molin room floor: Ast-Molin-Decke im Zimmer
    Ast-Molin loft floor: Ast-Molin-Decke im Dachboden
    Ast-Molin converted floor: Ast-Molin-Decke nach dem Ausbau
    Ast-Molin terrace: Ast-Molin-Decke mit Terrasse
    stair landing: Stiegenpodest
    wet room floor: Nassraumdecke
    new timber floor: neue Holzdecke
    new timber wall: neue Holzriegelwand
    new sheet-metal roof: neues Blechdach
    new tiled roof: neues Ziegeldach
    joists with fill and flooring: Träme mit Beschüttung und Belag
    close-laid beams with fill and paving: Dippelbäume mit Beschüttung und Belag
    roof on its plan area: Dach je Grundrissfläche
    parquet: Parkett
    boarding: Schalung
    battens: Lattung
    counter-battens: Konterlattung
    fill: Beschüttung
    ribbed slab (mean depth): Rippendecke (mittlere Dicke)
    plaster: Putz
    concrete topping: Betonflöz
    sand: Sand
    roofing felt: Dachpappe
    cork: Kork
    screed: Estrich
    impact insulation: Trittschalldämmung
    bound fill: gebundene Schüttung
    membranes: Folien
    terrazzo: Terrazzo
    wood-wool board: Holzwolleplatte
    concrete slab: Stahlbetonplatte
    paving slabs: Betonplatten
    gravel: Kies
    bitumen sheets: Bitumenbahnen
    thermal insulation: Wärmedämmung
    concrete to falls: Gefällebeton
    cross-laminated timber: Brettsperrholz
    sound insulation: Schalldämmung
    plasterboard: Gipskartonplatte
    wood-fibre board: Holzweichfaserplatte
    studs: Holzriegel
    mineral wool: Steinwolle
    zinc sheet: Zinkblech
    rafters: Sparren
    tiles: Dachziegel
    "Strengths: Krakora 2014, chapter 5. K, E and weight: Strasser 2016, table 6.7.":
      "Festigkeiten: Krakora 2014, Kapitel 5. K, E und Wichte: Strasser 2016, Tabelle 6.7."
    "Strasser 2016, table 6.7, which has the two f_b swapped and makes no allowance for longitudinal joints.":
      "Strasser 2016, Tabelle 6.7; dort sind die beiden f_b vertauscht und Längsfugen nicht berücksichtigt."
    "Strasser 2016, tables 3.4 and 6.7.": "Strasser 2016, Tabellen 3.4 und 6.7."
    "B 160: f_ck is scaled from B 225 by the cube strengths (Strasser 2016, table 3.7) and is not verified.":
      "B 160: f_ck ist über die Würfelfestigkeiten aus B 225 umgerechnet (Strasser 2016, Tabelle 3.7) und nicht geprüft."
    "B 225: Strasser 2016, table 6.31.": "B 225: Strasser 2016, Tabelle 6.31."
    "Ribbed Torstahl 50: Strasser 2016, table 6.31.": "Rippentorstahl 50: Strasser 2016, Tabelle 6.31."
    "Plain bars of group I under 30 mm, 2200 kg/cm²: Strasser 2016, table 3.6.":
      "Glatter Stahl der Gruppe I unter 30 mm, 2200 kg/cm²: Strasser 2016, Tabelle 3.6."
    "Krakora 2014, chapter 6.": "Krakora 2014, Kapitel 6."
    "Strasser 2016, table 5.1.": "Strasser 2016, Tabelle 5.1."
    "Strasser 2016, table 5.2.": "Strasser 2016, Tabelle 5.2."
    "Strasser 2016, table 5.3.": "Strasser 2016, Tabelle 5.3."
    "Strasser 2016, table 5.4.": "Strasser 2016, Tabelle 5.4."
    "Strasser 2016, table 5.8, which counts the impact insulation ten times too heavy.":
      "Strasser 2016, Tabelle 5.8; dort ist die Trittschalldämmung zehnmal zu schwer angesetzt."
    "Strasser 2016, table 5.10.": "Strasser 2016, Tabelle 5.10."
    "Strasser 2016, table 5.11.": "Strasser 2016, Tabelle 5.11."
    "Strasser 2016, table 5.12.": "Strasser 2016, Tabelle 5.12."
    "Strasser 2016, table 5.13. The weight is per m² of the slope.": "Strasser 2016, Tabelle 5.13. Das Gewicht gilt je m² Dachfläche."
    "Strasser 2016, table 5.14. The weight is per m² of the slope.": "Strasser 2016, Tabelle 5.14. Das Gewicht gilt je m² Dachfläche."
