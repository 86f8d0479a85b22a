# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# The benchmark of Niederer et al. (2011), in which a slab is activated from one corner.
# The far corner, p8, should activate at 42.3 ms. To see how slow coarse meshes are without the
# correction: --set solver.subgrid=false --set duration=150ms
name: niederer
description: Activation times at the corners and the center of a 20 x 7 x 3 mm slab, at three spacings.

scenario:
  mesh: {type: box, size: [20 mm, 7 mm, 3 mm]}   # the sweep gives the spacing
  tissue:
    model: tentusscher2006
    cell_type: epi
    # Conductivities over 140 /mm x 0.01 uF/mm^2, with 0.1334 S/m along the fibers.
    diffusion: 0.095298 mm^2/ms
    anisotropy: 0.13196
    fibers: [1, 0, 0]
  # No prepacing: the benchmark starts from the model's own initial state.
  stimuli:
    corner:
      where: {x: [0 mm, 1.5 mm], y: [0 mm, 1.5 mm], z: [0 mm, 1.5 mm]}
      start: 0 ms
      duration: 2 ms
      amplitude: 35.714 pA/pF   # 50,000 uA/cm^3
  solver: {method: multirate, subgrid: true}
  duration: 50 ms
  record:
    activation_threshold: 0 mV   # the benchmark's definition of activation
    probes:
      p1: [0 mm, 0 mm, 0 mm]
      p2: [0 mm, 7 mm, 0 mm]
      p3: [20 mm, 0 mm, 0 mm]
      p4: [20 mm, 7 mm, 0 mm]
      p5: [0 mm, 0 mm, 3 mm]
      p6: [0 mm, 7 mm, 3 mm]
      p7: [20 mm, 0 mm, 3 mm]
      p8: [20 mm, 7 mm, 3 mm]
      center: [10 mm, 3.5 mm, 1.5 mm]

sweep:
  mesh.spacing: [0.5 mm, 0.25 mm, 0.1 mm]
