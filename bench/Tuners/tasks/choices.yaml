instances:
  - {generate: random, vertices: 40, edges: 100, copies: 30}
solvers:
  - solver: anneal
    start: [random, depth-first, breadth-first]
    cooling: [none, linear, geometric]
    leaving: [any, busiest-ends, quietest-ends]
    entering: [any, quieter-ends]
    temperature: {from: 0.01, to: 2.56, factor: 2}
  - solver: tabu
    iterations: 30
    add-tenure: [0, 2, 4, 8, 16]
    remove-tenure: [0, 2, 4, 8, 16]
seeds: {from: 1, to: 6}
tune: {budget: 500, metric: error}
