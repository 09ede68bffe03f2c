# An invented house whose owner asks: how heavy may the attic be, what should be strengthened, and how sure is it?
format: 1
name: Small apartment house
source: Invented, with its costs and its scatter. Masonry and build-ups are those of the catalogue.

site: {a_gR_m_s2: 0.8, ground_type: B}
knowledge_level: KL1
consequence_class: CC2
diaphragm: rigid
occupancy: {dwellings: 6}

materials:
  brick: {catalogue: old Viennese brick}

storeys:
  - {name: EG, height_m: 3.4, floors: &floors [{name: floor, area_m2: 120, permanent_kN_m2: 4.0, imposed_kN_m2: 2.0}]}
  - {name: 1.OG, height_m: 3.2, floors: *floors}
  - {name: 2.OG, height_m: 3.2, floors: [{name: floor, area_m2: 120, permanent_kN_m2: 3.2, imposed_kN_m2: 2.0}]}

walls:
  - {name: street 1, direction: x, material: brick, length_m: 3.0, thickness_m: 0.45, tributary_area_m2: 14}
  - {name: street 2, direction: x, material: brick, length_m: 3.0, thickness_m: 0.45, tributary_area_m2: 14}
  - {name: centre, direction: x, material: brick, length_m: 8.0, thickness_m: 0.45, tributary_area_m2: 56}
  - {name: yard 1, direction: x, material: brick, length_m: 3.0, thickness_m: 0.45, tributary_area_m2: 14}
  - {name: yard 2, direction: x, material: brick, length_m: 3.0, thickness_m: 0.45, tributary_area_m2: 14}
  - {name: gable 1, direction: y, material: brick, length_m: 5.0, thickness_m: 0.30, tributary_area_m2: 4}
  - {name: gable 2, direction: y, material: brick, length_m: 5.0, thickness_m: 0.30, tributary_area_m2: 4}

foundations:
  - name: centre wall
    under: centre
    width_m: 0.9
    depth_m: 0.8
    height_m: 0.8
    soil: {friction_angle_deg: 32.5, unit_weight_above_kN_m3: 18, unit_weight_below_kN_m3: 18,
           groundwater_depth_m: 6.0, buoyant_unit_weight_kN_m3: 10}

slabs:
  - {name: top floor, storey: 2.OG, span_m: 4.7, rib_spacing_m: 0.50, rib_width_m: 0.08, flange_thickness_m: 0.07,
     effective_depth_m: 0.227, A_s_cm2: 2.26, concrete: B 225, steel: Torstahl 50,
     stirrups: {A_sw_cm2: 0.57, spacing_m: 0.15, f_yk_MPa: 215}}

accepted:
  - {name: drift_over_full_height, reason: "The guideline applies the drift limit to the full height."}
  - {name: low_strength, reason: "The guideline sets no limit to the elastic force over the strength."}
  - {name: torsion_not_checked, reason: "The house is symmetric."}
  - {name: no_roof_loads, reason: "Snow and wind are left out of this example."}

verified_elsewhere:
  - name: assumed for this example
    checks: [out of plane, floor, roof, foundation, sliding, settlement, seismic bearing]

variants:
  how much:
    description: One more dwelling, of a weight that is still open.
    occupancy: {dwellings: 7}
    added_loads:
      - {name: new attic, attic_height_m: 2.8, area_m2: 120}
      - {name: new floor build-up, storey: 2.OG, area_m2: 120, on_slabs: [top floor]}

  heavy attic:
    description: A solid storey with four dwellings.
    occupancy: {dwellings: 10}
    storeys:
      - {name: DG, height_m: 2.8, attic: true, floors: [{name: roof, area_m2: 120, permanent_kN_m2: 9.0, imposed_kN_m2: 0}]}
    measures:
      - {name: longer gable 1, cost: 14000, wall: gable 1, length_m: 6.5}
      - {name: longer gable 2, cost: 15000, wall: gable 2, length_m: 6.5}
      - {name: thicker gable 1, cost: 9000, wall: gable 1, thickness_m: 0.45}
      - name: stair wall
        cost: 26000
        new_wall: {name: stairs, direction: y, material: brick, length_m: 5.0, thickness_m: 0.38, tributary_area_m2: 0}
      - {name: wider footing, cost: 18000, foundation: centre wall, width_m: 1.2}

  light attic:
    description: A timber storey with one dwelling.
    occupancy: {dwellings: 7}
    storeys:
      - {name: DG, height_m: 2.8, attic: true, floors: [{name: roof, area_m2: 120, permanent_kN_m2: 1.5, imposed_kN_m2: 0}]}
    uncertainties:
      - {name: masonry strength, quantity: compressive_strength, variation: 0.25}
      - {name: joint strength, quantity: shear_strength, variation: 0.35}
      - {name: stiffness, quantity: modulus, variation: 0.30}
      - {name: weights, quantity: permanent_load, distribution: normal, variation: 0.07}
      - {name: soil, quantity: friction_angle, distribution: normal, variation: 0.06}
      - {name: steel, quantity: steel_force, variation: 0.10}

translations:   # optional: this file's own words in a German report
  de:
    Small apartment house: Kleines Zinshaus
    Invented, with its costs and its scatter. Masonry and build-ups are those of the catalogue.:
      Erfunden, samt Kosten und Streuungen. Mauerwerk und Aufbauten stammen aus dem Katalog.
    One more dwelling, of a weight that is still open.: Eine Wohnung mehr, mit noch offenem Gewicht.
    A solid storey with four dwellings.: Ein massives Geschoß mit vier Wohnungen.
    A timber storey with one dwelling.: Ein Geschoß in Holzbauweise mit einer Wohnung.
    brick: Ziegel
    floor: Decke
    roof: Dach
    street 1: Straße 1
    street 2: Straße 2
    centre: Mitte
    yard 1: Hof 1
    yard 2: Hof 2
    gable 1: Giebel 1
    gable 2: Giebel 2
    stairs: Stiege
    centre wall: Mittelmauer
    top floor: oberste Geschoßdecke
    how much: wie viel
    heavy attic: schwerer Ausbau
    light attic: leichter Ausbau
    new attic: neues Dachgeschoß
    new floor build-up: neuer Fußbodenaufbau
    longer gable 1: Giebel 1 verlängern
    longer gable 2: Giebel 2 verlängern
    thicker gable 1: Giebel 1 verstärken
    stair wall: Stiegenhauswand
    wider footing: Fundament verbreitern
    masonry strength: Druckfestigkeit
    joint strength: Fugenfestigkeit
    stiffness: Steifigkeit
    weights: Eigengewichte
    soil: Boden
    steel: Stahl
    The guideline applies the drift limit to the full height.: Die Erläuterung bezieht die Schiefstellung auf die ganze Höhe.
    The guideline sets no limit to the elastic force over the strength.: Die Erläuterung begrenzt das Verhältnis von elastischer Kraft zu Tragfähigkeit nicht.
    The house is symmetric.: Das Haus ist symmetrisch.
    Snow and wind are left out of this example.: Schnee und Wind bleiben in diesem Beispiel außer Betracht.
    assumed for this example: für dieses Beispiel angenommen
