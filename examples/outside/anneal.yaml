# A Python program against the paper's search. From the repository's root:
#   cstgrid run examples/outside/anneal.yaml --solvers examples/outside/solvers
name: anneal
instances:
  - {generate: random, vertices: 30, edges: 70, copies: 10}
solvers: [tabu, anneal]
seeds: {from: 1, to: 3}
