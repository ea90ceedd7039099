# Every central heuristic on five kinds of graph, at equal time. Afterwards: cstgrid compare solver-comparison
name: solver-comparison
instances:
  - generate: grid
    rows: 15
    columns: 15
  - generate: random
    vertices: 200
    edges: 500
    copies: 3
  - generate: regular
    vertices: 200
    degree: [3, 6]
    copies: 3
  - generate: geometric
    vertices: 200
    radius: 0.12
    copies: 3
  - generate: hard
    vertices: 100
solvers:
  - solver: random
  - solver: greedy
  - solver: descent
  - solver: tabu
    time-limit: 200ms
  - solver: rebuild
    time-limit: 200ms
seeds: {from: 1, to: 3}
