# Frozen, with the results beside it: never change or regenerate them. See Version2FolderTest.
name: folder
scenario:
  mesh: {type: box, size: [4 mm, 4 mm], spacing: 500 um}
  tissue: {model: cell.mmt, diffusion: 0.0002 cm^2/ms}
  stimuli:
    s1: {where: {x: [0 mm, 0.5 mm]}, start: 1 ms, times_threshold: 2}
    s2: {where: {x: [0 mm, 2 mm], y: [0 mm, 2 mm]}, start: 70 ms, amplitude: 60 pA/pF}
  duration: 110 ms
  record:
    maps: true
    probes: {corner: [4 mm, 4 mm]}
    trace_every: 5 ms
    velocity: {from: [1 mm, 2 mm], to: [3 mm, 2 mm]}
    snapshots: {every: 100 ms, start: 80 ms}
    ecg: {electrodes: {above: [1 mm, 1 mm, 5 mm]}, every: 5 ms}
sweep:
  solver.method: [daeti, multirate]
  tissue.diffusion: [0.0002 cm^2/ms, 0.0003 cm^2/ms]
reference: {solver.method: daeti}
replicates: [tissue.diffusion]
