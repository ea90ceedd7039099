using CstGrid.Core.Problems;
using CstGrid.Core.Regret;
using CstGrid.Core.Splits;
using CstGrid.Core.Tabu;

namespace CstGrid.Core.Solving;

/// <summary>The solvers that a program has: this assembly's, and those that it adds.</summary>
internal sealed class SolverCatalog(IEnumerable<ISolver> added)
{
    public IReadOnlyList<ISolver> All { get; } = [.. PaperSolvers.All, .. SplitSolvers.All, .. RegretSolvers.All, .. added];

    public IEnumerable<ISolver> For(Problem problem) => All.Where(solver => solver.Problem == problem);

    public ISolver Find(Problem problem, string name) =>
        For(problem).FirstOrDefault(solver => solver.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"the {problem.Name()} problem has no solver '{name}'; {Spelling.Hint(name, For(problem).Select(solver => solver.Name))}");
}
