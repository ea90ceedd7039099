instances: [{generate: hard, vertices: 40}]
solvers: [{solver: scripted, iterations: 25}]
seeds: {from: 201, to: 230}
