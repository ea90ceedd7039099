name: anneal
problem: central
command: [python3, anneal.py]
files: [anneal.py]
parameters:
  steps: {type: whole, default: 2000, min: 1}
  temperature: {type: number, default: 0.3, min: 0, max: 100}
  cooling: {type: choice, values: [linear, geometric], default: geometric}
