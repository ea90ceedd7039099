# Time to the optimum on a network file. The sweep proves the optimum itself, and each run stops on reaching it.
# The network is made up: the Gabriel graph of 70 random sites, which resembles a long-haul backbone.
name: backbone
instances:
  - file: backbone.csv
solvers:
  - solver: tabu
    iterations: 20000
    add-tenure: [2, 10, 30]
seeds: {from: 1, to: 30}
stop-at-optimum: true
