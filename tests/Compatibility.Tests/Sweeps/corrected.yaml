instances: [{generate: grid, rows: 6, columns: 6, optimum: 19}]
solvers: [{solver: tabu, iterations: 2000}]
seeds: [1, 2, 3]
stop-at-optimum: true
