using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>A parameter set as text, which a worker has yet to match with its own solvers.</summary>
/// <param name="Revision">Empty for a built-in solver.</param>
public sealed record TaskSetting(string Problem, string Solver, string Revision, string Parameters)
{
    public SolverKey Key { get; } = SolverKey.Of(Problem, Solver, Revision);

    /// <returns>By id; it may hold more than the runs use.</returns>
    internal static async Task<Dictionary<int, TaskSetting>> ReadAsync(Session session, IEnumerable<RunKey> runs)
    {
        var first = runs.Min(run => run.ParameterSetId);
        var last = runs.Max(run => run.ParameterSetId);
        var settings = await session.ListAsync(
            $"SELECT id, problem, solver, revision, parameters FROM parameter_sets WHERE id BETWEEN {first} AND {last}",
            row =>
                (
                    row.GetInt32(0),
                    new TaskSetting(row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4))
                )
        );
        return settings.ToDictionary();
    }
}
