stop-at-optimum: true
instances:
  - {generate: hard, vertices: [40, 50, 60, 70], copies: 5}
solvers:
  - solver: tabu
    add-tenure: [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 200]
    remove-tenure: [0, 1, 2, 3, 4, 6, 8, 12]
    restart: [10, 25, 50, 100, 200, 400, 800, 1000]
seeds: {from: 1, to: 10}
tune: {budget: 500, metric: seconds}
