using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Attempts;

namespace CstGrid.Exact;

/// <summary>A limited try at an instance's optimum, which leaves a tree and a bound whether or not they meet.</summary>
public static class ProofAttempt
{
    private static readonly AttemptSolver Central = new(Problem.Central);
    private static readonly AttemptSolver Regret = new(Problem.Regret);

    /// <summary>The solver <c>prove</c>, which is in no catalog. Give it <c>work</c> or <c>time-limit</c>.</summary>
    public static ISolver For(Problem problem) => problem == Problem.Central ? Central : Regret;
}
