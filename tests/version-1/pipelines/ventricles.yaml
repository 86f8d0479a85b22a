# The third study of Mountris and Pueyo: sinus activation against left bundle branch block, by their
# three methods and multirate. Their pig heart had 273,919 nodes; this generated one has about as many.
name: ventricles
scenario:
  mesh: {type: ventricles, spacing: 0.921 mm}
  ventricles:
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
  duration: 500 ms
  record:
    maps: true
    ecg: {}
variants:
  baseline: {}
  lbbb: {purkinje.blocked: [left_apex, left_base]}
sweep:
  solver.method: [daeti, ostar, ost, multirate]
reference: {solver.method: ost}
