problem: regret
instances:
  - {generate: interval-uniform, vertices: 10}
  - file: towns.csv
solvers:
  - {solver: tabu, iterations: 50}
  - midpoint
  - midpoint-upper
  - random
  - exact
seeds: [1, 2]
