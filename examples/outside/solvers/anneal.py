"""Simulated annealing for the central tree. A step exchanges one edge of the tree."""
import math
import random
import sys

flags = dict(zip(sys.argv[1::2], sys.argv[2::2]))
with open(flags["--instance"]) as file:
    (n, m), *edges = [tuple(map(int, line.split())) for line in file]
rng = random.Random(int(flags["--seed"]))
steps = int(flags["--steps"])


def forest(order):
    """The edges that close no cycle, taken in this order."""
    parent = list(range(n))
    kept = []
    for edge in order:
        u, v = edges[edge]
        while parent[u] != u:
            u = parent[u]
        while parent[v] != v:
            v = parent[v]
        if u != v:
            parent[u] = v
            kept.append(edge)
    return kept


def delta(tree):
    """The rank of the edges outside the tree."""
    return len(forest(set(range(m)) - set(tree)))


def report(step, tree):
    print("iterations", step)
    print("tree", *tree, flush=True)


tree = forest(rng.sample(range(m), m))
best = value = delta(tree)
report(0, tree)
for step in range(1, steps + 1):
    cooled = 1 - step / steps if flags["--cooling"] == "linear" else 0.01 ** (step / steps)
    heat = float(flags["--temperature"]) * cooled
    neighbour = forest(rng.sample(range(m), min(m, 1)) + rng.sample(tree, len(tree)))
    change = delta(neighbour) - value
    if change <= -heat * math.log(1 - rng.random()):
        tree = neighbour
        value += change
    if value < best:
        best = value
        report(step, tree)
print("iterations", steps)
