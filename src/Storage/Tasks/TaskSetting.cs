using System.Data.Common;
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
        var first = int.MaxValue;
        var last = int.MinValue;
        foreach (var run in runs)
        {
            first = Math.Min(first, run.ParameterSetId);
            last = Math.Max(last, run.ParameterSetId);
        }

        Dictionary<int, TaskSetting> settings = [];
        await session.ForEachAsync(
            $"SELECT id, problem, solver, revision, parameters FROM parameter_sets WHERE id BETWEEN {first} AND {last}",
            row => settings.Add(row.GetInt32(0), FromRow(row))
        );
        return settings;
    }

    private static TaskSetting FromRow(DbDataReader row) =>
        new(row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4));
}
