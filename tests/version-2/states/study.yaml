# Frozen, with the checkpoints beside it: never change or regenerate them. See Version1StatesTest.
name: states
scenario:
  mesh: {type: box, size: [6 mm, 0.5 mm], spacing: 250 um}
  tissue: {model: cell.mmt, diffusion: 0.001 cm^2/ms}
  stimuli:
    s1: {where: {x: [0 mm, 1 mm]}, start: 1 ms, amplitude: 100 pA/pF}
    s2: {where: {x: [0 mm, 1 mm]}, start: 400 ms, amplitude: 100 pA/pF}
  solver: {stop_when_quiet: true}
  duration: 800 ms
  record:
    maps: true
    probes: {near: [1 mm, 0 mm], far: [6 mm, 0 mm]}
    trace_every: 5 ms
    velocity: {from: [2 mm, 0 mm], to: [5 mm, 0 mm]}
    snapshots: {every: 300 ms}
    ecg: {electrodes: {above: [2 mm, 0 mm, 5 mm]}, every: 5 ms}
sweep:
  solver.method: [daeti, multirate]
