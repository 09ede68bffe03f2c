# The Viennese Gründerzeit model house. Whatever carries `assumed: true` is not in the source.
format: 1
name: Gründerzeit model house
source: >-
  Geometry, loads, masonry and piers: A. Krakora, Berechnungsbeispiele anhand des Wiener Gründerzeit-Mustergebäudes,
  Anhang B zur Erläuterung 03/2013, Vienna 2014. Foundation, slab and occupancy are assumed.
project: {address: Vienna, submitted: attic}

site: {a_gR_m_s2: 0.8, importance_factor: 1.0, ground_type: B, spectrum_type: 1}
knowledge_level: KL3
consequence_class: CC2
diaphragm: flexible
method: {idealisation: equal_energy, flanges_take_shear: true, g_m_s2: 10}   # as the source has them
occupancy: {dwellings: 15, assumed: true}

materials:   # mean strengths, cracked moduli
  brick: {f_m_MPa: 4.9, f_k_MPa: 3.5, f_vm0_MPa: 0.2, E_MPa: 814, G_MPa: 325, gamma_M: 1.67}

storeys:   # from the bottom up; each with the floor on top of it
  - name: EG
    height_m: 4.2
    floors:
      - &joists {name: joist floor, area_m2: 293.03, permanent_kN_m2: 2.30, imposed_kN_m2: 2.0}
    wall_weights:
      - &gables {name: gable walls, length_m: 26.70, weight_kN_m2: 5.8}
      - &stairs {name: stair walls, length_m: 17.60, weight_kN_m2: 8.5}
      - {name: centre wall, length_m: 21.35, weight_kN_m2: 13.9}
      - {name: façades, length_m: 38.40, weight_kN_m2: 13.9, opening_ratio: 0.2}
      - &partitions {name: partitions, length_m: 52.00, weight_kN_m2: 3.1}
  - name: 1.OG
    height_m: 3.9
    floors: [*joists]
    wall_weights: &lower_walls
      - *gables
      - *stairs
      - &centre {name: centre wall, length_m: 21.35, weight_kN_m2: 11.2}
      - {name: façades, length_m: 38.40, weight_kN_m2: 11.2, opening_ratio: 0.2}
      - *partitions
  - name: 2.OG
    height_m: 3.7
    floors: [*joists]
    wall_weights: *lower_walls
  - name: 3.OG
    height_m: 3.7
    floors: [*joists]
    wall_weights:
      - *gables
      - *stairs
      - *centre
      - &facades {name: façades, length_m: 38.40, weight_kN_m2: 8.5, opening_ratio: 0.2}
      - *partitions
  - name: 4.OG
    height_m: 3.7
    floors:
      - {name: loft floor, area_m2: 293.03, permanent_kN_m2: 3.50, imposed_kN_m2: 1.0}
      - {name: roof, area_m2: 293.03, permanent_kN_m2: 0.70, imposed_kN_m2: 0}
    wall_weights:
      - *gables
      - *stairs
      - *centre
      - *facades
      - *partitions
      - {name: loft gables, length_m: 26.70, height_m: 3.75, weight_kN_m2: 5.8, on_top: true}
      - {name: loft stair walls, length_m: 17.60, height_m: 3.75, weight_kN_m2: 8.5, on_top: true}
      - {name: chimneys, length_m: 21.35, height_m: 3.75, weight_kN_m2: 11.2, on_top: true}
      - {name: knee walls, length_m: 39.90, height_m: 1.5, weight_kN_m2: 8.5, on_top: true}

walls:   # axial forces of the seismic combination, at the foot of the wall
  - {name: W13.1, direction: x, line: W13, material: brick, length_m: 3.00, thickness_m: 0.75, axial_force_kN: 1163.5,
     flange_width_m: 4.35, flange_thickness_m: 0.30}
  - {name: W13.2, direction: x, line: W13, material: brick, length_m: 2.95, thickness_m: 0.75, axial_force_kN: 1327.4}
  - {name: W13.3, direction: x, line: W13, material: brick, length_m: 3.30, thickness_m: 0.75, axial_force_kN: 1442.1}
  - {name: W13.4, direction: x, line: W13, material: brick, length_m: 1.60, thickness_m: 0.75, axial_force_kN: 885.0}
  - {name: W13.5, direction: x, line: W13, material: brick, length_m: 2.50, thickness_m: 0.75, axial_force_kN: 1179.9}
  - {name: W13.6, direction: x, line: W13, material: brick, length_m: 3.00, thickness_m: 0.75, axial_force_kN: 1163.5,
     flange_width_m: 4.35, flange_thickness_m: 0.30}
  - {name: W1, direction: y, material: brick, length_m: 13.35, thickness_m: 0.30, axial_force_kN: 1777}
  - {name: W2, direction: y, material: brick, length_m: 13.35, thickness_m: 0.30, axial_force_kN: 1777}
  - {name: W3, direction: y, material: brick, length_m: 7.30, thickness_m: 0.45, axial_force_kN: 1690}
  - {name: W4, direction: y, material: brick, length_m: 7.30, thickness_m: 0.45, axial_force_kN: 1690}
  - {name: W5.1, direction: y, line: W5, material: brick, length_m: 3.00, thickness_m: 0.15, axial_force_kN: 176}
  - {name: W5.2, direction: y, line: W5, material: brick, length_m: 3.00, thickness_m: 0.15, axial_force_kN: 176}
  - {name: W6, direction: y, material: brick, length_m: 5.90, thickness_m: 0.15, axial_force_kN: 352}
  - {name: W7, direction: y, material: brick, length_m: 5.90, thickness_m: 0.15, axial_force_kN: 352}
  - {name: W8.1, direction: y, line: W8, material: brick, length_m: 3.00, thickness_m: 0.15, axial_force_kN: 176}
  - {name: W8.2, direction: y, line: W8, material: brick, length_m: 3.00, thickness_m: 0.15, axial_force_kN: 176}
  - {name: W9, direction: y, material: brick, length_m: 4.35, thickness_m: 0.15, axial_force_kN: 246}
  - {name: W10, direction: y, material: brick, length_m: 4.35, thickness_m: 0.15, axial_force_kN: 246}
  - {name: W11, direction: y, material: brick, length_m: 4.35, thickness_m: 0.15, axial_force_kN: 246}
  - {name: W12, direction: y, material: brick, length_m: 4.35, thickness_m: 0.15, axial_force_kN: 246}

mass_shares:   # the source's estimates
  {W13: 1.0, W1: 0.10, W2: 0.10, W3: 0.08, W4: 0.08, W5: 0.083, W6: 0.083, W7: 0.083, W8: 0.083,
   W9: 0.084, W10: 0.084, W11: 0.084, W12: 0.084}

rocking:
  - name: façade pier
    support: cantilever
    direction: x
    material: brick
    depth_m: 1.30
    width_m: 0.75
    height_m: 19.2
    a_d_m_s2: 0.8   # the source's value; without this key, soil and height amplify a_g
    weights:
      - &p1 {z_m: 4.2, weight_kN: 122}
      - &p2 {z_m: 8.1, weight_kN: 96}
      - &p3 {z_m: 11.8, weight_kN: 92}
      - &p4 {z_m: 15.5, weight_kN: 74}
      - {z_m: 19.2, weight_kN: 91}

foundations:
  - name: centre wall
    assumed: true
    width_m: 1.40
    depth_m: 1.00
    height_m: 1.00
    unit_weight_kN_m3: 18
    soil: {friction_angle_deg: 35, cohesion_kPa: 0, unit_weight_above_kN_m3: 19, unit_weight_below_kN_m3: 20,
           groundwater_depth_m: 2.5, buoyant_unit_weight_kN_m3: 11}
    imposed_reduction: total
    take_down:   # from the top down
      - {name: roof, width_m: 6.0, permanent_kN_m2: 0.70, snow_kN_m2: 1.12, wind_kN_m2: 0.50}
      - {name: chimneys, height_m: 3.75, permanent_kN_m2: 11.2}
      - {name: floor over 4.OG, width_m: 6.0, permanent_kN_m2: 3.50, imposed_kN_m2: 1.0, reducible: false}
      - {name: floor over 3.OG, width_m: 6.0, permanent_kN_m2: 2.30, imposed_kN_m2: 2.0}
      - {name: floor over 2.OG, width_m: 6.0, permanent_kN_m2: 2.30, imposed_kN_m2: 2.0}
      - {name: floor over 1.OG, width_m: 6.0, permanent_kN_m2: 2.30, imposed_kN_m2: 2.0}
      - {name: floor over EG, width_m: 6.0, permanent_kN_m2: 2.30, imposed_kN_m2: 2.0}
      - {name: cellar vault, width_m: 6.0, permanent_kN_m2: 6.00, imposed_kN_m2: 2.0}
      - {name: wall 1.OG to 4.OG, height_m: 15.0, permanent_kN_m2: 11.2}
      - {name: wall EG, height_m: 4.2, permanent_kN_m2: 13.9}
      - {name: cellar wall, height_m: 3.0, permanent_kN_m2: 16.6}

slabs:
  - name: slab over the stairs
    assumed: true
    span_m: 3.20
    effective_depth_m: 0.115
    A_s_cm2_m: 7.85
    f_ck_MPa: 11.9
    f_yk_MPa: 220
    permanent_kN_m2: 4.8
    imposed_kN_m2: 1.0

accepted:   # the assumptions of the source; a house of your own needs your own reasons
  - {name: drift_over_full_height, reason: "The guideline applies the drift limit to the full height."}
  - {name: floors_not_checked, reason: "The guideline takes its shares of the mass as given."}
  - {name: torsion_not_checked, reason: "The guideline takes the house as symmetric."}
  - {name: existing_alpha_invalid, reason: "The guideline uses the existing α, at a period just over 4 s."}
  - {name: rocking_passes_by_given_demand, reason: "The guideline takes the ground acceleration as the demand."}
  - {name: wall_may_buckle, reason: "The guideline counts the 15 cm partitions, which carry no floor."}

verified_elsewhere:
  - name: assumed for this example
    checks: [wall gravity, out of plane, floor, roof, foundation, sliding, settlement, seismic bearing]

variants:   # each lists only what differs
  rigid floors:
    description: The floors tie the walls together and hold the façade at the top.
    diaphragm: rigid
    rocking:
      - name: façade pier
        support: held
        width_m: 0.60
        weights: [*p1, *p2, *p3, *p4, {z_m: 19.2, weight_kN: 124}]

  attic:
    description: Rigid floors and a light attic storey with two dwellings.
    based_on: rigid floors
    occupancy: {dwellings: 17}
    storeys:
      - {name: 4.OG, added_mass_t: 104.73}   # to the source's 670.0 t
      - {name: DG, height_m: 3.0, mass_t: 52.3, attic: true}
    foundations:
      - name: centre wall
        take_down:
          - {name: roof, permanent_kN_m2: 1.80}
          - {name: floor over 4.OG, permanent_kN_m2: 6.50, imposed_kN_m2: 2.8, reducible: true}
    slabs:
      - {name: slab over the stairs, permanent_kN_m2: 5.6, imposed_kN_m2: 2.8}

  strengthened:
    description: Rigid floors and frames in the doors of the centre wall, which act as longer piers. No attic.
    based_on: rigid floors
    walls:
      - {name: W13.1, length_m: 4.30, flange_width_m: null, flange_thickness_m: null}
      - {name: W13.2, length_m: 6.80}
      - {name: W13.3, length_m: 7.40}
      - {name: W13.4, length_m: 3.80}
      - {name: W13.5, length_m: 5.70}
      - {name: W13.6, length_m: 4.30, flange_width_m: null, flange_thickness_m: null}

translations:   # optional: this file's own words in a German report
  de:
    Gründerzeit model house: Gründerzeit-Mustergebäude
    ? >-
      Geometry, loads, masonry and piers: A. Krakora, Berechnungsbeispiele anhand des Wiener Gründerzeit-Mustergebäudes,
      Anhang B zur Erläuterung 03/2013, Vienna 2014. Foundation, slab and occupancy are assumed.
    : >-
      Geometrie, Lasten, Mauerwerk und Pfeiler: A. Krakora, Berechnungsbeispiele anhand des Wiener
      Gründerzeit-Mustergebäudes, Anhang B zur Erläuterung 03/2013, Wien 2014. Fundament, Decke und Belegung sind angenommen.
    Vienna: Wien
    brick: Ziegel
    joist floor: Tramdecke
    loft floor: Dippelbaumdecke
    roof: Dach
    gable walls: Giebelwände
    stair walls: Stiegenhauswände
    centre wall: Mittelmauer
    façades: Außenwände
    partitions: Zwischenwände
    loft gables: Giebel im Dachboden
    loft stair walls: Stiegenhaus im Dachboden
    chimneys: Kamine
    knee walls: Drempel
    façade pier: Fassadenpfeiler
    floor over 4.OG: Decke über 4.OG
    floor over 3.OG: Decke über 3.OG
    floor over 2.OG: Decke über 2.OG
    floor over 1.OG: Decke über 1.OG
    floor over EG: Decke über EG
    cellar vault: Kellergewölbe
    wall 1.OG to 4.OG: Mauer 1.OG bis 4.OG
    wall EG: Mauer EG
    cellar wall: Kellermauer
    slab over the stairs: Platte über der Stiege
    rigid floors: schubsteife Decken
    attic: Ausbau
    strengthened: verstärkt
    The floors tie the walls together and hold the façade at the top.: Die Decken koppeln die Wände und halten die Fassade am Kopf.
    Rigid floors and a light attic storey with two dwellings.: Schubsteife Decken und ein leichtes Dachgeschoß mit zwei Wohnungen.
    Rigid floors and frames in the doors of the centre wall, which act as longer piers. No attic.:
      Schubsteife Decken und Rahmen in den Türen der Mittelmauer, die wie längere Pfeiler wirken. Kein Ausbau.
    The guideline applies the drift limit to the full height.: Die Erläuterung bezieht die Schiefstellung auf die ganze Höhe.
    The guideline takes its shares of the mass as given.: Die Erläuterung gibt die Massenanteile vor.
    The guideline takes the house as symmetric.: Die Erläuterung nimmt das Haus als symmetrisch an.
    The guideline uses the existing α, at a period just over 4 s.: Die Erläuterung verwendet α des Bestands, bei einer Periode knapp über 4 s.
    The guideline takes the ground acceleration as the demand.: Die Erläuterung setzt die Bodenbeschleunigung als Einwirkung an.
    The guideline counts the 15 cm partitions, which carry no floor.: Die Erläuterung rechnet mit den 15-cm-Zwischenwänden, die keine Decke tragen.
    assumed for this example: für dieses Beispiel angenommen
