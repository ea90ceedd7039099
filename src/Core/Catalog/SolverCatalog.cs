using CstGrid.Core.Central.Baselines;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Annealing;
using CstGrid.Core.Regret.Baselines;
using CstGrid.Core.Regret.Tabu;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Catalog;

/// <summary>The solvers that a program has: this assembly's, and those that it adds.</summary>
public sealed class SolverCatalog(params IEnumerable<ISolver> added)
{
    private static readonly ISolver[] BuiltIn =
    [
        new TabuSolver(),
        new RandomSolver(Problem.Central),
        new RebuildSolver(),
        new GreedySolver(),
        new DescentSolver(),
        new RegretTabuSolver(),
        new MidpointSolver(triesUpper: false),
        new MidpointSolver(triesUpper: true),
        new RandomSolver(Problem.Regret),
        new MemeticSolver(new RebuildMethods()),
    ];

    /// <summary>The solvers of both problems.</summary>
    public IReadOnlyList<ISolver> All { get; } = [.. BuiltIn, .. added];

    /// <summary>The solvers of one problem.</summary>
    public IEnumerable<ISolver> For(Problem problem) => All.Where(solver => solver.Problem == problem);

    /// <summary>The problem's solver of this name, in any case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public ISolver Find(Problem problem, string name)
    {
        var solvers = For(problem).ToArray();
        var found = solvers.FirstOrDefault(solver => solver.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var hint = Spelling.Hint(name, solvers.Select(solver => solver.Name));
            throw new InputException($"the {problem.Name()} problem has no solver '{name}'; {hint}");
        }

        return found;
    }
}
