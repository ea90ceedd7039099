# A million short runs, each with some twenty improvements: 20 instances, 50 parameter sets, 1000 seeds.
name: million
instances:
  - generate: hard
    vertices: {from: 40, to: 100, step: 20}
    copies: 5
solvers:
  - solver: tabu
    iterations: 40
    add-tenure: {from: 0, to: 9}
    restart: [5, 10, 20, 30, 400]
seeds: {from: 1, to: 1000}
