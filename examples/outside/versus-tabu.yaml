# Two outside programs against the paper's search. From the repository's root:
#   dotnet build -c Release examples/outside/solvers/restarts
#   cstgrid run examples/outside/versus-tabu.yaml --solvers examples/outside/solvers
#   cstgrid compare versus-tabu
name: versus-tabu
instances:
  - generate: random
    vertices: 30
    edges: 70
    copies: 6
solvers:
  - solver: tabu
  - solver: anneal
    cooling: [linear, geometric]
  - solver: restarts
seeds: {from: 1, to: 3}
