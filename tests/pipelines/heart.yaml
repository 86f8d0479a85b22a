# Sinus activation against left bundle branch block in an anatomical heart.
name: heart
scenario:
  mesh:
    type: file
    path: biventricle.msh   # a public mesh, which is not in the repository: tests give its place
    unit: mm
    refine: {max_mean_edge: 1.1 mm}
  ventricles:
    surfaces: {base: BASE, epi: EPI, lv: ENDO_LV, rv: ENDO_RV}   # a name, a tag number or {file: ...}
    layers: {endo: 0.5, mid: 0.2, epi: 0.3}
  tissue: {model: ohara2011-tt, diffusion: 0.002 cm^2/ms, anisotropy: 0.25, fibers: {rule: doste2019}}
  regions:
    connective: {where: {surface: base, within: 3 mm}, model: maccannell2007, diffusion: 0.00066 cm^2/ms}
  purkinje:
    seed: 1
    junction_radius: 2 mm
    delays: {left_apex: 0 ms, left_base: 7 ms, right_apex: 4 ms, right_base: 11 ms}
    duration: 1 ms
    times_threshold: 2
  prepacing: {cycle_length: 1000 ms}
  solver: {method: daeti}
  duration: 500 ms
  record:
    maps: true
variants:
  baseline: {}
  lbbb: {purkinje.blocked: [left_apex, left_base]}
