instances:
  - {generate: hard, vertices: 20}
  - {generate: grid, rows: 8, columns: 8, optimum: 36}
solvers:
  - {solver: tabu, iterations: 20000}
seeds: [1, 2, 3]
stop-at-optimum: true
