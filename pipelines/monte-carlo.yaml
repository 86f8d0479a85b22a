# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# Statistics over random tissues: 5 fractions x 16 seeds. For tighter intervals, run again into the
# same folder with --set 'fibrosis.seed={from: 1, to: 64}'; only the new seeds are computed.
name: monte-carlo
description: How conduction velocity and APD90 fall, and how much they scatter, as fibroblasts replace myocytes.

scenario:
  mesh: {type: box, size: [15 mm, 4 mm], spacing: 200 um}
  tissue:
    model: ohara2011-tt
    cell_type: epi
    diffusion: 0.002 cm^2/ms
    anisotropy: 0.25
    fibers: [1, 0]
  fibrosis:                      # the sweep gives the fraction and the seed
    pattern: diffuse             # or patchy, with a correlation_length
    model: maccannell2007
    diffusion: 0.00066 cm^2/ms
  prepacing: {cycle_length: 1000 ms}
  stimuli:
    s1: {where: {x: [0 mm, 1 mm]}, start: 50 ms, duration: 1 ms, amplitude: 100 pA/pF}
  solver: {method: multirate, subgrid: true}
  duration: 350 ms
  record:
    probes: {center: [7.5 mm, 2 mm]}
    trace_every: 0.5 ms
    velocity: {from: [4 mm, 2 mm], to: [12 mm, 2 mm]}

sweep:
  fibrosis.fraction: {from: 0.02, to: 0.18, step: 0.04}
  fibrosis.seed: {from: 1, to: 16}
# The summary table has a group for each fraction, with statistics over the seeds.
replicates: [fibrosis.seed]
