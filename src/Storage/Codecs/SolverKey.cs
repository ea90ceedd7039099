using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Storage.Codecs;

/// <summary>What a run needs of a worker: a problem's solver, in one revision.</summary>
/// <param name="Text">Such as "central/tabu" or "central/anneal@0123456789ab".</param>
public sealed record SolverKey(string Text)
{
    /// <summary>The key without its problem.</summary>
    public string Name => Text[(Text.IndexOf('/', StringComparison.Ordinal) + 1)..];

    public string Problem => Text[..Text.IndexOf('/', StringComparison.Ordinal)];

    public string Solver => Name.Split('@')[0];

    /// <summary>Null for a built-in solver.</summary>
    public string? Revision => Name.Split('@').ElementAtOrDefault(1);

    public static SolverKey Of(ISolver solver) => Of(solver.Problem.Name(), solver.Name, solver.Revision);

    /// <param name="revision">Null or empty for a built-in solver.</param>
    public static SolverKey Of(string problem, string solver, string? revision) =>
        new(string.IsNullOrEmpty(revision) ? $"{problem}/{solver}" : $"{problem}/{solver}@{revision}");

    /// <summary>A set of keys as it is stored. Equal sets give equal text.</summary>
    public static string Join(IEnumerable<SolverKey> keys) =>
        string.Join('\n', keys.Select(key => key.Text).Distinct().Order(StringComparer.Ordinal));

    internal static SolverKey[] Split(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => new SolverKey(line))];
}
