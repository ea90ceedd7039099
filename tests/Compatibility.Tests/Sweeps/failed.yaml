instances: [{generate: hard, vertices: 40}]
solvers: [{solver: scripted, iterations: 25}]
seeds: {from: 101, to: 104}
