# Frozen, with the states beside it: never change or regenerate them. See Version1SharedStartTest.
name: shared-starts
scenario:
  mesh: {type: box, size: [4 mm, 0.5 mm], spacing: 250 um}
  tissue: {model: ../states/cell.mmt, diffusion: 0.001 cm^2/ms}
  stimuli:
    s1: {where: {x: [0 mm, 1 mm]}, start: 1 ms, amplitude: 100 pA/pF}
    s2: {where: {x: [0 mm, 1 mm]}, amplitude: 100 pA/pF}
  duration: 400 ms
  record:
    maps: true
    probes: {near: [1 mm, 0 mm], far: [4 mm, 0 mm]}
    trace_every: 5 ms
    velocity: {from: [2 mm, 0 mm], to: [3 mm, 0 mm]}
    snapshots: {every: 150 ms}
    ecg: {electrodes: {above: [2 mm, 0 mm, 5 mm]}, every: 5 ms}
sweep:
  solver.method: [daeti, ostar, ost, multirate]
  stimuli.s2.start: [200 ms, 380 ms]
