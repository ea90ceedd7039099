# The paper's experiment (its Table 2): ten copies of each of ten graphs, at the paper's best settings.
name: paper
instances:
  - generate: hard
    vertices: {from: 10, to: 100, step: 10}
    copies: 10
solvers:
  - solver: tabu
    iterations: 1000
    restart: 400
    add-tenure: 10     # the paper's sLT
    remove-tenure: 0   # the paper's eLT
seeds: [1]
