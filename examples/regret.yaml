# Every regret solver on the three interval families. `exact` proves the optima that the others are measured against.
name: regret
problem: regret
instances:
  - generate: interval-uniform
    vertices: [10, 20]
    copies: 3
  - generate: interval-euclidean
    vertices: [10, 20]
    copies: 3
  - generate: interval-clustered
    vertices: [10, 20]
    copies: 3
solvers:
  - solver: random
  - solver: midpoint
  - solver: midpoint-upper
  - solver: tabu
  - solver: memetic
  - solver: exact
seeds: {from: 1, to: 3}
