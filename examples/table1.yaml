# The counterpart of the paper's Table 1: the classic model on the hard family, with the project's own prover beside it.
# Leave stop-at-optimum off: the table times the proof, not the first optimal tree.
name: table1
instances:
  - generate: hard
    vertices: {from: 10, to: 70, step: 10}
    copies: 10
solvers:
  - solver: mip
    time-limit: 60s
  - solver: exact
    time-limit: 60s
seeds: [1]
