# An invented house of three storeys, described by geometry and build-ups alone. Masses, axial forces, mass shares,
# footing loads and slab loads all follow from it, so the attic variant changes them together.
format: 1
name: Suburban house
source: Invented. Masonry and build-ups are those of the catalogue.
project: {address: Vienna}

site: {a_gR_m_s2: 0.8, importance_factor: 1.0, ground_type: B, spectrum_type: 1}
knowledge_level: KL2
consequence_class: CC2
diaphragm: flexible
occupancy: {dwellings: 6}
plan: {length_x_m: 15.0, length_y_m: 10.0}
roof: {area_m2: 150, s_k_kN_m2: 1.40, pitch_deg: 35, q_b0_kN_m2: 0.39, ridge_height_m: 14, c_pe: 0.4}

materials:
  brick: {catalogue: old Viennese brick}

build_ups:
  joist floor: {catalogue: timber joist floor}
  top floor: {catalogue: Ast-Molin loft floor}
  roof: {catalogue: old roof}

storeys:   # from the bottom up; each with the floor on top of it
  - name: EG
    height_m: 3.6
    floors:
      - &joists {name: floor, area_m2: 150, build_up: joist floor, imposed_kN_m2: 2.0}
    wall_weights:
      - &partitions {name: partitions, length_m: 18, weight_kN_m2: 1.8, opening_ratio: 0.1}
  - name: 1.OG
    height_m: 3.3
    floors: [*joists]
    wall_weights: [*partitions]
  - name: 2.OG
    height_m: 3.3
    floors:
      - {name: floor, area_m2: 150, build_up: top floor, imposed_kN_m2: 1.5}
      - {name: roof, area_m2: 150, build_up: roof, imposed_kN_m2: 0}
    wall_weights:
      - *partitions
      - {name: gables, length_m: 20, height_m: 1.8, weight_kN_m2: 5.8, on_top: true, self_supporting: true}

# Each wall is a solid pier. It carries the lintels and parapets of half of each opening beside it, and its
# tributary area of every floor. The floors span in y, from the façades to the centre wall.
walls:
  - {name: S1, line: street, x_m: 1.5, y_m: 0.3, length_m: 3.0, opening_width_m: 0.75, tributary_area_m2: 8.25, <<: &facade {
       direction: x, material: brick, thickness_by_storey_m: [0.60, 0.45, 0.45], opening_height_m: 1.8, finish_kN_m2: 0.4}}
  - {name: S2, line: street, x_m: 7.5, y_m: 0.3, length_m: 6.0, opening_width_m: 1.5, tributary_area_m2: 18.75, <<: *facade}
  - {name: S3, line: street, x_m: 13.5, y_m: 0.3, length_m: 3.0, opening_width_m: 0.75, tributary_area_m2: 8.25, <<: *facade}
  - {name: Y1, line: yard, x_m: 2.5, y_m: 9.7, length_m: 5.0, opening_width_m: 1.0, tributary_area_m2: 13.875, <<: *facade}
  - {name: Y2, line: yard, x_m: 11.0, y_m: 9.7, length_m: 8.0, opening_width_m: 1.0, tributary_area_m2: 21.375, <<: *facade}
  - {name: C1, line: centre, x_m: 3.4, y_m: 5.0, length_m: 6.8, opening_width_m: 0.7, tributary_area_m2: 35.25, <<: &centre {
       direction: x, material: brick, thickness_m: 0.45, opening_height_m: 2.2, finish_kN_m2: 0.4}}
  - {name: C2, line: centre, x_m: 11.6, y_m: 5.0, length_m: 6.8, opening_width_m: 0.7, tributary_area_m2: 35.25, <<: *centre}
  - {name: G1, x_m: 0.15, y_m: 5.0, length_m: 8.8, tributary_area_m2: 4.5, <<: &cross {
       direction: y, material: brick, thickness_m: 0.30, finish_kN_m2: 0.4}}
  - {name: G2, x_m: 14.85, y_m: 5.0, length_m: 8.8, tributary_area_m2: 4.5, <<: *cross}
  - {name: T, x_m: 9.0, y_m: 7.3, length_m: 4.2, tributary_area_m2: 0, <<: *cross}

foundations:
  - name: centre wall
    under: centre
    width_m: 0.9
    depth_m: 0.8
    height_m: 0.8
    soil: {friction_angle_deg: 32.5, cohesion_kPa: 0, unit_weight_above_kN_m3: 18, unit_weight_below_kN_m3: 18,
           groundwater_depth_m: 6.0, buoyant_unit_weight_kN_m3: 10}
    imposed_reduction: total
    take_down:   # what lies below the masonry storeys
      - {name: cellar vault, width_m: 5.0, permanent_kN_m2: 5.5, imposed_kN_m2: 2.0}
      - {name: cellar wall, height_m: 2.6, permanent_kN_m2: 11.2}

slabs:
  - name: top floor
    storey: 2.OG
    floor: floor
    span_m: 4.7
    rib_spacing_m: 0.50
    rib_width_m: 0.08
    flange_thickness_m: 0.07
    effective_depth_m: 0.227
    A_s_cm2: 2.26
    concrete: B 225
    steel: Torstahl 50
    stirrups: {A_sw_cm2: 0.57, spacing_m: 0.15, f_yk_MPa: 215}

verified_elsewhere:
  - name: assumed for this example
    checks: [out of plane, floor, roof, foundation, sliding, settlement, seismic bearing]

variants:
  attic:
    description: One timber storey with one dwelling.
    occupancy: {dwellings: 7}
    build_ups:
      top floor: {catalogue: Ast-Molin converted floor}
      roof: {catalogue: new sheet-metal roof}
      timber wall: {catalogue: new timber wall}
    roof: {pitch_deg: 10, c_pe: 0.2}
    storeys:
      - name: 2.OG
        floors:
          - {name: floor, imposed_kN_m2: 2.5}
          - {name: roof, remove: true}
      - name: DG
        height_m: 2.8
        attic: true
        floors:
          - {name: roof, area_m2: 152.3, build_up: roof, imposed_kN_m2: 0}
        wall_weights:
          - {name: outer walls, length_m: 46, build_up: timber wall, opening_ratio: 0.2}
  attic and rigid floors:
    description: The same, with all floors stiffened and tied to the walls.
    based_on: attic
    diaphragm: rigid

translations:   # optional: this file's own words in a German report
  de:
    Suburban house: Vorstadthaus
    Invented. Masonry and build-ups are those of the catalogue.: Erfunden. Mauerwerk und Aufbauten stammen aus dem Katalog.
    Vienna: Wien
    brick: Ziegel
    joist floor: Tramdecke
    top floor: oberste Geschoßdecke
    floor: Decke
    roof: Dach
    timber wall: Holzriegelwand
    partitions: Zwischenwände
    gables: Giebel
    outer walls: Außenwände
    street: Straße
    yard: Hof
    centre: Mitte
    centre wall: Mittelmauer
    cellar vault: Kellergewölbe
    cellar wall: Kellermauer
    attic: Ausbau
    attic and rigid floors: Ausbau mit schubsteifen Decken
    One timber storey with one dwelling.: Ein Geschoß in Holzbauweise mit einer Wohnung.
    The same, with all floors stiffened and tied to the walls.: Ebenso, mit ausgesteiften und in den Wänden verankerten Decken.
    assumed for this example: für dieses Beispiel angenommen
