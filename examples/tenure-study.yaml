# The paper's question: which tabu list helps, and how long should it be? 50 parameter sets on its 100 instances.
name: tenure-study
instances:
  - generate: hard
    vertices: {from: 10, to: 100, step: 10}
    copies: 10
solvers:
  - solver: tabu
    iterations: 1000
    restart: 400
    add-tenure: [0, 1, 2, 3, 5, 10, 20, 50, 100, 200]   # the paper's sLT
    remove-tenure: [0, 1, 5, 10, 20]                    # the paper's eLT
seeds: {from: 1, to: 2}
