# Values of the standards. "from" names the publication in which the value was read, or says "recalled":
# written from memory and not verified against the standard. A building file overrides any of them under
# `factors:` (the spectra under `site:`). The publications are listed in docs/method.md.

spectrum_type_1:
  clause: EN 1998-1:2004, 3.2.2.2
  from: Lu 2006
  values:  # S, T_B, T_C, T_D
    A: [1.0, 0.15, 0.4, 2.0]
    B: [1.2, 0.15, 0.5, 2.0]
    C: [1.15, 0.20, 0.6, 2.0]
    D: [1.35, 0.20, 0.8, 2.0]
    E: [1.4, 0.15, 0.5, 2.0]
spectrum_type_2:
  clause: EN 1998-1:2004, 3.2.2.2
  from: recalled
  values:
    A: [1.0, 0.05, 0.25, 1.2]
    B: [1.35, 0.05, 0.25, 1.2]
    C: [1.5, 0.10, 0.25, 1.2]
    D: [1.8, 0.10, 0.30, 1.2]
    E: [1.6, 0.05, 0.25, 1.2]
confidence_factor:
  clause: EN 1998-3:2005, 3.3.1
  from: Strasser 2016
  values: {KL1: 1.35, KL2: 1.20, KL3: 1.00}
alpha_min:
  clause: ÖNORM B 1998-3:2016
  from: Strasser 2016
  values: {CC1: 0.09, CC2: 0.25, CC3: 0.85}
importance_factor:   # the highest, for a file that leaves it open
  clause: EN 1998-1:2004, 4.2.5
  from: recalled
  values: 1.4
gamma_M_persistent:   # units of category II; a material overrides it
  clause: ÖNORM B 1996-1-1
  from: recalled
  values: 2.5
din4149_zone:
  clause: DIN 4149:2005, superseded
  from: the brochure on calcium-silicate masonry
  values: {1: 0.4, 2: 0.6, 3: 0.8}   # a_g in m/s²
din4149_subsoil:
  clause: DIN 4149:2005, superseded
  from: recalled
  values:  # S, T_B, T_C, T_D
    A-R: [1.00, 0.05, 0.20, 2.0]
    B-R: [1.25, 0.05, 0.25, 2.0]
    C-R: [1.50, 0.05, 0.30, 2.0]
    B-T: [1.00, 0.10, 0.30, 2.0]
    C-T: [1.25, 0.10, 0.40, 2.0]
    C-S: [0.75, 0.10, 0.50, 2.0]
b4015_soil:
  clause: ÖNORM B 4015:2002, superseded
  from: Lu 2006
  values: {I: [0.9, 0.10, 0.40], II: [1.0, 0.15, 0.60], III: [1.2, 0.20, 0.80]}   # k_1, T_1, T_2

# An override is a doubt unless it is on the safe side: lower, or where it says so higher.
factors:
  psi_2: {value: 0.3, clause: "EN 1990:2002, A1.2.2", from: Krakora 2014, safer: higher}
  psi_0_imposed: {value: 0.7, clause: "EN 1990:2002, A1.2.2", from: Strasser 2016, safer: higher}
  psi_0_snow: {value: 0.5, clause: "EN 1990:2002, A1.2.2", from: Strasser 2016, safer: higher}
  psi_0_wind: {value: 0.6, clause: "EN 1990:2002, A1.2.2", from: Strasser 2016, safer: higher}
  gamma_G: {value: 1.35, clause: "EN 1990:2002, A1.3.1", from: Strasser 2016, safer: higher}
  gamma_Q: {value: 1.5, clause: "EN 1990:2002, A1.3.1", from: Strasser 2016, safer: higher}
  longitudinal_joint_factor: {value: 0.8, clause: "EN 1996-1-1:2005, 3.6.1.2", from: recalled}
  # The next three are ratios of the values that Krakora prints, not values of a standard.
  f_m_over_f_k: {value: 1.4, clause: "Krakora 2014, 5", from: Krakora 2014}
  f_vm0_over_f_vk0: {value: 2.0, clause: "Krakora 2014, 5", from: Krakora 2014}
  E_mean_over_E_k: {value: 1.55, clause: "Krakora 2014, 5", from: Krakora 2014}
  G_over_E: {value: 0.4, clause: "EN 1996-1-1:2005, 3.7.3", from: Strasser 2016}
  cracked_stiffness_ratio: {value: 0.5, clause: "EN 1998-1:2004, 9.4", from: Krakora 2014}
  shear_drift: {value: 0.004, clause: "EN 1998-3:2005, C.4.3.1", from: Krakora 2014}
  flexure_drift: {value: 0.008, clause: "EN 1998-3:2005, C.4.2.1", from: Krakora 2014}
  NC_over_SD: {value: 1.3333333333333333, clause: "EN 1998-3:2005, C.4.2.2, C.4.3.2", from: recalled}
  DL_over_first_yield: {value: 1.0, clause: "EN 1998-3:2005, C.4.1", from: recalled}
  displacement_factor: {value: 1.5, clause: "EN 1998-1:2004, 4.3.3.4.2.3", from: Krakora 2014, safer: higher}
  theta_limit: {value: 0.3, clause: "EN 1998-1:2004, 4.4.2.2", from: recalled}
  q_u_warning: {value: 3.0, clause: "NTC 2008 (Italy), 7.8.1.6", from: recalled}
  # One layer of straight boards.
  floor_G_d_kN_m: {value: 350, clause: "ASCE 41", from: recalled, safer: higher}
  floor_strength_kN_m: {value: 1.75, clause: "ASCE 41", from: recalled}
  floor_span_over_depth: {value: 2.0, clause: "ASCE 41", from: recalled}
  masonry_creep: {value: 1.0, clause: "EN 1996-1-1:2005, 3.7.4", from: recalled, safer: higher}
  accidental_eccentricity: {value: 0.05, clause: "EN 1998-1:2004, 4.3.2", from: Strasser 2016, safer: higher}
  design_spectrum_floor: {value: 0.2, clause: "EN 1998-1:2004, 3.2.2.5", from: Lu 2006, safer: higher}
  gamma_rocking: {value: 2.0, clause: "Krakora 2014, 14", from: Krakora 2014, safer: higher}
  person_growth_limit: {value: 0.5, clause: "ÖNORM B 1998-3:2016", from: Strasser 2016}
  gamma_R: {value: 1.4, clause: "EN 1997-1:2004, A.3.1", from: Strasser 2016, safer: higher}
  gamma_c: {value: 1.5, clause: "EN 1992-1-1:2004, 2.4.2.4", from: Strasser 2016, safer: higher}
  gamma_s: {value: 1.15, clause: "EN 1992-1-1:2004, 2.4.2.4", from: Strasser 2016, safer: higher}
  alpha_cc: {value: 1.0, clause: "EN 1992-1-1:2004, 3.1.6", from: recalled}
  xi_limit: {value: 0.45, clause: "EN 1992-1-1:2004, 5.6.3", from: recalled}
  C_Rd_c_times_gamma_c: {value: 0.18, clause: "EN 1992-1-1:2004, 6.2.2", from: recalled}
  v_min_factor: {value: 0.035, clause: "EN 1992-1-1:2004, 6.2.2", from: recalled}
  # tan θ ≥ 0.6, the Austrian limit; EN 1992-1-1 itself recommends 2.5.
  cot_theta_max: {value: 1.6666666666666667, clause: "ÖNORM B 1992-1-1:2011, 6.2.3", from: recalled}
  stirrup_spacing_over_d: {value: 0.75, clause: "EN 1992-1-1:2004, 9.2.2", from: recalled}
