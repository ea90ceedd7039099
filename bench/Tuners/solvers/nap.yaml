name: nap
problem: central
command: [bash, nap.sh]
parameters:
  x: {type: whole, default: 0, min: 0, max: 100}
