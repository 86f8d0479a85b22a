# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# The second study of Mountris and Pueyo, "A dual adaptive explicit time integration algorithm for
# efficiently solving the cardiac monodomain equation": 24 runs, and the longest study here.
# For a first look: --set mesh.spacing=200um --set solver.method=daeti
name: fibrosis
description: Cross-field stimulation of a sheet with 10% fibroblasts, at six spacings by the three published methods and multirate.

scenario:
  mesh: {type: box, size: [5 cm, 5 cm]}   # the sweep gives the spacing
  tissue:
    model: ohara2011-tt
    cell_type: epi
    diffusion: 0.002 cm^2/ms
    anisotropy: 0.25
    fibers: [1, 0]
  fibrosis:
    fraction: 0.1                # of the nodes, drawn uniformly
    seed: 1                      # at one spacing, every method gets the same tissue
    model: maccannell2007
    diffusion: 0.00066 cm^2/ms   # in each element that touches a fibroblast
  prepacing: {cycle_length: 1000 ms, beats: 1000}
  stimuli:
    s1:
      where: {x: [0 cm, 0 cm]}
      start: 50 ms
      duration: 1 ms
      times_threshold: 2
    s2:
      where: {x: [0 cm, 1.25 cm], y: [0 cm, 2.5 cm]}
      start: 200 ms              # as published; vulnerable-window.yaml finds the times that re-enter
      duration: 1 ms
      times_threshold: 2
  duration: 500 ms
  record:
    probes: {center: [2.5 cm, 2.5 cm]}
    snapshots: {every: 25 ms}

sweep:
  # 63,001, 77,284, 97,969, 128,164, 173,889 and 251,001 nodes.
  mesh.spacing: {from: 200 um, to: 100 um, step: -20 um}
  solver.method: [daeti, ostar, ost, multirate]
# Each run is compared with ost at its own spacing.
reference: {solver.method: ost}
