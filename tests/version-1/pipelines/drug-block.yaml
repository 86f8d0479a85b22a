# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# A population of models: 32 cells with their own conductances, each at 5 concentrations.
# The drug is made up. Put your own IC50 values and Hill coefficients in its place.
name: drug-block
description: How a blocker of IKr, and more weakly of ICaL, prolongs the action potential across a population of cells.

scenario:
  # Without a mesh, a scenario is a single cell.
  tissue:
    model: ohara2011     # or the path of a .cellml or .mmt file
    cell_type: endo
    drugs:
      blocker:           # the sweep gives the concentration
        block:           # each is multiplied by 1 / (1 + (concentration / ic50)^hill)
          GKr: {ic50: 100 nM, hill: 0.9}
          PCa: {ic50: 2 uM}
  # Each cell is paced with its own conductances and the drug, before the beat that is measured.
  prepacing: {cycle_length: 1000 ms, beats: 100}
  stimuli:
    s1: {start: 10 ms, duration: 1 ms, amplitude: 52 pA/pF}
  duration: 1000 ms
  record: {trace_every: 1 ms}

sweep:
  tissue.drugs.blocker.concentration: [0 nM, 10 nM, 30 nM, 100 nM, 200 nM]

# The same 32 cells meet every concentration. Raising the count keeps them and adds more.
sample:
  count: 32
  method: sobol
  seed: 1
  paths:   # `daeti models ohara2011` lists the parameters
    tissue.scale.GKr: {type: log_normal, median: 1, sigma: 0.2}
    tissue.scale.GKs: {type: log_normal, median: 1, sigma: 0.2}
    tissue.scale.GK1: {type: log_normal, median: 1, sigma: 0.2}
    tissue.scale.GNaL: {type: log_normal, median: 1, sigma: 0.2}
    tissue.scale.PCa: {type: log_normal, median: 1, sigma: 0.2}
