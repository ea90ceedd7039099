instances:
  - {generate: grid, rows: 6, columns: 6, name: high, optimum: 19}
  - {generate: grid, rows: 6, columns: 6, name: low, optimum: 19}
solvers: [{solver: tabu, iterations: 2000}]
seeds: [1, 2, 3]
stop-at-optimum: true
