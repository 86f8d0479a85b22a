# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# An S2 that comes too early finds the tissue refractory, and one that comes too late spreads every
# way. In between it is blocked on one side only, and curls into a spiral. 7 times x 4 tissues.
name: vulnerable-window
description: The probability of re-entry in a fibrotic sheet against the time of a premature stimulus.

scenario:
  mesh: {type: box, size: [5 cm, 5 cm], spacing: 200 um}
  tissue:
    model: ohara2011-tt
    cell_type: epi
    diffusion: 0.002 cm^2/ms
    anisotropy: 0.25
    fibers: [1, 0]
  fibrosis: {fraction: 0.1, model: maccannell2007, diffusion: 0.00066 cm^2/ms}
  prepacing: {cycle_length: 1000 ms}
  stimuli:
    s1: {where: {x: [0 cm, 0.06 cm]}, start: 50 ms, duration: 1 ms, amplitude: 100 pA/pF}
    s2:
      where: {x: [0 cm, 1.25 cm], y: [0 cm, 2.5 cm]}   # across the tail of S1's wave
      duration: 1 ms
      amplitude: 100 pA/pF
  solver:
    method: multirate
    subgrid: true
    stop_when_quiet: true   # a run without re-entry ends as soon as its last wave has gone
  duration: 700 ms
  record:
    probes: {center: [2.5 cm, 2.5 cm]}
    trace_every: 0.5 ms
    # snapshots: {every: 10 ms}   # to watch the spirals, in the report and in ParaView

sweep:
  fibrosis.seed: {from: 1, to: 4}
  stimuli.s2.start: {from: 210 ms, to: 240 ms, step: 5 ms}
# In the summary table, the mean of reentry is its probability, with a Wilson interval.
replicates: [fibrosis.seed]
