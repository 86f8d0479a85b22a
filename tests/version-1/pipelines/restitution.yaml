# yaml-language-server: $schema=../conf/pipeline.schema.json
#
# S1-S2 restitution of single cells. The curve is apd90_ms against diastolic_interval_ms in the
# probes table, at beat 2. An S2 before S1's action potential has ended has no diastolic interval.
name: restitution
description: The duration of a premature action potential against its coupling interval, in two cell types.

scenario:
  tissue: {model: ohara2011}
  prepacing: {cycle_length: 1000 ms}   # the train of S1; done once for each cell type
  stimuli:
    s1: {start: 10 ms, duration: 1 ms, amplitude: 52 pA/pF}
    s2:
      after: s1                        # its start, which is swept, counts from s1
      duration: 1 ms
      amplitude: 52 pA/pF
  duration: 1500 ms
  record: {trace_every: 1 ms}

sweep:
  tissue.cell_type: [endo, epi]
  stimuli.s2.start: [280 ms, 290 ms, 300 ms, 325 ms, 350 ms, 375 ms, 400 ms, 450 ms, 500 ms, 600 ms, 800 ms, 1000 ms]
