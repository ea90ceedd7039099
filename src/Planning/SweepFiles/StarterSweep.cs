using CstGrid.Core.Problems;

namespace CstGrid.Planning.SweepFiles;

/// <summary>The commented file that <c>cstgrid init</c> writes. It runs as it is.</summary>
public static class StarterSweep
{
    private const string Opening = """
        # A sweep runs every instance with every parameter set and every seed.
        #   cstgrid submit FILE --dry-run   checks this file and counts its runs
        #   cstgrid run FILE                runs it; after an edit, only what is new
        #   cstgrid solvers                 lists solvers, generators and their parameters
        # For completion in an editor, run 'cstgrid schema --output sweep.schema.json' and
        # make this the first line: # yaml-language-server: $schema=sweep.schema.json

        # name: my-study                # the default is this file's name

        """;

    private const string Central = """
        problem: central                # or regret

        instances:
          - generate: hard              # the paper's family; its optimum is known
            vertices: {from: 20, to: 60, step: 20}
            copies: 3                   # generator seeds 1 to 3
          # - file: networks/*.gml      # relative to this file
          #   largest-component: true
          # - file: karate.col
          #   optimum: 24               # if you know it

        solvers:
          - solver: tabu                # a list or a range in any parameter is swept
            iterations: 1000
            add-tenure: [5, 10, 20]
          # - solver: rebuild
          #   time-limit: 2s

        """;

    private const string Regret = """
        problem: regret                 # or central

        instances:
          - generate: interval-uniform  # complete graphs with random cost intervals
            vertices: {from: 10, to: 30, step: 10}
            copies: 3                   # generator seeds 1 to 3
          # - file: links.csv           # relative to this file; rows of u, v, lower, upper
          # - file: networks/*.stp
          #   uncertainty: [0.1, 0.2]   # each weight ± 10% and ± 20%

        solvers:
          - solver: midpoint
          - solver: tabu                # a list or a range in any parameter is swept
            iterations: [100, 1000]

        """;

    private const string Closing = """

        seeds: {from: 1, to: 10}        # or a list, such as [1, 2, 3]

        # exclude:                      # runs to leave out; all keys of an item must match
        #   - {solver: tabu, vertices: 20, seed: [9, 10]}

        stop-at-optimum: false          # true ends a run once it reaches a known optimum
        prove: auto                     # how hard to try to prove each optimum: auto, none, or a time such as 30s

        """;

    public static string For(Problem problem)
    {
        var body = problem == Problem.Regret ? Regret : Central;
        return Opening + body + Closing;
    }
}
