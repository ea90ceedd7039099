# Do the paper's settings carry over to random graphs? `cstgrid tune examples/tune-tabu.yaml` finds out in seconds.
name: tune-tabu
instances:
  - {generate: random, vertices: 100, edges: 250, copies: 40}
solvers:
  - solver: tabu
    add-tenure: {from: 0, to: 30}
    remove-tenure: {from: 0, to: 30}
    restart: {from: 20, to: 1000, log: true}
tune:
  budget: 2000
  metric: error
  test:
    - {generate: random, vertices: 120, edges: 300, copies: 20}
