instances:
  - {generate: random, vertices: 100, edges: 250, copies: 40}
solvers:
  - solver: tabu
    add-tenure: {from: 0, to: 30, step: 2}
    remove-tenure: {from: 0, to: 30, step: 2}
    restart: [50, 100, 400, 1000]
seeds: {from: 1, to: 5}
tune: {budget: 500, metric: error}
