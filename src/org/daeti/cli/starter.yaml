# A daeti study. Edit it, then:
#
#   daeti check FILE               lists every error, or the runs and their sizes
#   daeti run FILE --out results   runs it, into tables and a report
#
# Every quantity carries its unit. The lines that start with "# " and a key are options to try.
description: How the speed of a wave along a strand depends on the sodium current.

scenario:
  # One size makes a strand, two a sheet and three a slab. Your own mesh is written
  # {type: file, path: heart.vtu, unit: mm}, with the path starting from this file's folder.
  mesh: {type: box, size: [1 cm], spacing: 250 um}

  tissue:
    model: ohara2011-tt         # one of `daeti models`, or the path of a .cellml or .mmt file
    cell_type: epi
    diffusion: 0.0017 cm^2/ms   # or, in its place, velocity: {along: 60 cm/s}
    # scale: {GKr: 0.5}

  # Parts with their own cells or coupling, or scar; and fibroblasts at random.
  # regions: {border: {where: {x: [6 mm, 8 mm]}, scale: {GK1: 0.7}}}
  # fibrosis: {fraction: 0.05, seed: 1}

  # A lone cell is paced first, and every node starts from its state. 1000 beats settle it fully.
  prepacing: {cycle_length: 1000 ms, beats: 20}

  stimuli:
    s1: {where: {x: [0 mm, 1 mm]}, start: 5 ms, duration: 1 ms, amplitude: 100 pA/pF}
    # s2: {where: {x: [0 mm, 1 mm]}, after: s1, start: 280 ms, times_threshold: 2}

  # multirate is the fastest method, and subgrid keeps wave speeds right on a coarse mesh.
  solver: {method: multirate, subgrid: true}
  duration: 300 ms

  record:
    probes: {middle: [5 mm]}
    velocity: {from: [3 mm], to: [7 mm]}
    # maps: true
    # snapshots: {every: 10 ms}

# Any key of the scenario can be swept, by its dotted path. Every combination is run.
sweep:
  tissue.scale.GNa: [0.5, 0.75, 1]
  # mesh.spacing: {from: 100 um, to: 500 um, step: 200 um}

# The other runs are compared with this one.
reference: {tissue.scale.GNa: 1}
