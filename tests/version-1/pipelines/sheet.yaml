# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# The first study of Mountris and Pueyo, "A dual adaptive explicit time integration algorithm for
# efficiently solving the cardiac monodomain equation". docs/validation.md compares the figures.
# The ost run takes most of the time; leave it out with --set solver.method=daeti.
name: sheet
description: A plane wave crosses 5 x 5 cm of human epicardium (251,001 nodes), by the three published methods and multirate.

scenario:
  mesh: {type: box, size: [5 cm, 5 cm], spacing: 100 um}
  tissue:
    model: ohara2011-tt
    cell_type: epi
    diffusion: 0.0017 cm^2/ms
    anisotropy: 0.25
    fibers: [1, 0]
  prepacing: {cycle_length: 1000 ms, beats: 1000}
  stimuli:
    s1:
      where: {x: [0 cm, 0 cm]}   # just the nodes of the left edge
      start: 50 ms
      duration: 1 ms
      times_threshold: 2         # the threshold is searched for once, and all methods share it
  duration: 500 ms
  record:
    probes: {center: [2.5 cm, 2.5 cm]}
    velocity: {from: [1.5 cm, 2.5 cm], to: [3.5 cm, 2.5 cm]}   # well clear of both edges

# The published methods take their published steps: 0.1 ms, the stable diffusion step, and 0.01 ms.
sweep:
  solver.method: [daeti, ostar, ost, multirate]
reference: {solver.method: ost}
