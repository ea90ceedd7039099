# How often the regret heuristics, at their defaults, reach the optimum that `exact` proves.
name: regret-optima
problem: regret
instances:
  - generate: interval-uniform
    vertices: [10, 20, 30]
    copies: 40
  - generate: interval-euclidean
    vertices: [10, 20, 30]
    copies: 40
  - generate: interval-clustered
    vertices: [10, 20, 30]
    copies: 40
solvers:
  - solver: midpoint
  - solver: midpoint-upper
  - solver: tabu
  - solver: memetic
  - solver: exact
seeds: [1]
