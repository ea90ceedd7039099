using CstGrid.Core.Central.Baselines;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Problems;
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
    ];

    public IReadOnlyList<ISolver> All { get; } = [.. BuiltIn, .. added];

    public IEnumerable<ISolver> For(Problem problem) => All.Where(solver => solver.Problem == problem);

    public ISolver Find(Problem problem, string name) =>
        For(problem).FirstOrDefault(solver => solver.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"the {problem.Name()} problem has no solver '{name}'; {Spelling.Hint(name, For(problem).Select(solver => solver.Name))}"
        );
}
