instances:
  - {generate: hard, vertices: 30}
  - {generate: random, vertices: 40, edges: 90}
  - file: towns.csv
solvers:
  - {solver: tabu, iterations: 60, add-tenure: [5, 10]}
  - {solver: rebuild, iterations: 200}
  - greedy
  - descent
  - random
seeds: [1, 2]
