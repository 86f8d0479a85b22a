# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# The coarsest sheet of fibrosis.yaml, with its second stimulus 25 ms later, when the tissue can
# answer it. The ost run takes most of the time; for a first look: --set solver.method=multirate
name: spiral
description: A spiral wave in a sheet with 10% fibroblasts (63,001 nodes), by all four methods.

scenario:
  mesh: {type: box, size: [5 cm, 5 cm], spacing: 200 um}
  tissue:
    model: ohara2011-tt
    cell_type: epi
    diffusion: 0.002 cm^2/ms
    anisotropy: 0.25
    fibers: [1, 0]
  fibrosis: {fraction: 0.1, seed: 1, model: maccannell2007, diffusion: 0.00066 cm^2/ms}
  prepacing: {cycle_length: 1000 ms}
  stimuli:
    s1: {where: {x: [0 mm, 0.6 mm]}, start: 50 ms, duration: 1 ms, amplitude: 100 pA/pF}
    s2:
      where: {x: [0 cm, 1.25 cm], y: [0 cm, 2.5 cm]}
      start: 225 ms
      duration: 1 ms
      amplitude: 100 pA/pF
  duration: 600 ms
  record:
    probes: {center: [2.5 cm, 2.5 cm], corner: [0.5 cm, 4.5 cm]}
    snapshots: {every: 12.5 ms}

sweep:
  solver.method: [daeti, ostar, ost, multirate]
reference: {solver.method: ost}
