# yaml-language-server: $schema=../conf/pipeline.schema.json
#
#   daeti run pipelines/quickstart.yaml --out results/quickstart
name: quickstart
description: A wave spreads from the corner of a small sheet. Does the answer depend on the mesh?

scenario:
  # Two sizes make a sheet, and the sweep gives its spacing. Every quantity carries its unit.
  mesh: {type: box, size: [8 mm, 5 mm]}
  tissue:
    model: ohara2011-tt           # `daeti models` lists the built-in ones
    cell_type: epi
    diffusion: 0.0017 cm^2/ms     # along the fibers
    anisotropy: 0.25              # across, as a share of that: half the speed
    fibers: [1, 0]
  # Pace one cell first, and start every node from its state. Full studies take 1000 beats.
  prepacing: {cycle_length: 1000 ms, beats: 50}
  stimuli:
    s1:
      where: {sphere: {center: [0 mm, 0 mm], radius: 1 mm}}
      start: 5 ms
      duration: 1 ms
      amplitude: 100 pA/pF
  # Short steps at the wavefront only, and the right speed even where the mesh is coarse.
  solver: {method: multirate, subgrid: true}
  duration: 290 ms
  record:
    probes: {center: [4 mm, 2.5 mm]}                     # a voltage trace, with its beats
    velocity: {from: [3 mm, 0 mm], to: [7 mm, 0 mm]}     # conduction velocity along the fibers
    maps: true                                           # activation time and APD90 of every node

# One run for each value; the other two are compared with the finest in the errors table.
sweep:
  mesh.spacing: [500 um, 250 um, 100 um]
reference: {mesh.spacing: 100 um}
