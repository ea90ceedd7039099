instances: [{generate: hard, vertices: 40}]
solvers: [{solver: scripted, iterations: 25}]
seeds: {from: 301, to: 330}
stop-at-optimum: true
