using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using CstGrid.Storage.Control;
using CstGrid.Storage.Submission;
using CstGrid.Support;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Tests.Transfer;

/// <summary>A database under test, and a SQLite database on a machine of its own.</summary>
/// <param name="database">Null for SQLite.</param>
public abstract class TransferTest(string database) : IDisposable
{
    // Its general lower bound is well below its optimum, which tabu reaches with each seed used here.
    protected const string Grid = "{generate: grid, rows: 6, columns: 6}";
    protected const int GridOptimum = 19;
    protected const string Tabu = "{solver: tabu, iterations: 2000}";
    protected const string Outcomes = """
        SELECT sweep, instance, solver, seed, status, objective, iterations, iterations_to_best, stop_at
        FROM run_results ORDER BY 1, 2, 3, 4, 7
        """;
    protected const string Fail = """
        UPDATE runs SET status = 'failed', error = 'out of luck', objective = NULL, improvements = NULL,
                        iterations = NULL, seconds = NULL, iterations_to_best = NULL, seconds_to_best = NULL
        """;

    private static readonly string[] Tables =
    [
        "sweeps",
        "sweep_revisions",
        "sweep_instances",
        "instances",
        "parameter_sets",
        "runs",
        "best_trees",
        "attempts",
        "workers",
        "tasks",
        "lanes",
        "plans",
        "tunings",
    ];

    protected GridLab Lab { get; } = new(database);

    protected GridLab Other { get; } = new();

    public void Dispose()
    {
        Lab.Dispose();
        Other.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Task<SweepChanges> SubmitAsync(
        GridLab lab,
        string seeds,
        string instances = Grid,
        string solvers = Tabu,
        string top = "",
        string name = "s"
    )
    {
        var text = $"instances: [{instances}]\nsolvers: [{solvers}]\nseeds: [{seeds}]\nprove: none\n{top}";
        return lab.SubmitAsync(lab.Files.Write($"{name}.yaml", text));
    }

    protected static async Task RunAsync(
        GridLab lab,
        string seeds,
        string instances = Grid,
        string solvers = Tabu,
        string top = "",
        string name = "s"
    )
    {
        await SubmitAsync(lab, seeds, instances, solvers, top, name);
        await lab.FinishAllTasksAsync();
    }

    protected static Task ProveAsync(GridLab lab, int optimum = GridOptimum) =>
        lab.RowsAsync($"UPDATE instances SET optimum = {optimum}, lower_bound = {optimum}");

    protected static async Task<SweepControl> ControlAsync(GridLab lab)
    {
        var id = await lab.NumberAsync("SELECT id FROM sweeps WHERE name = 's'");
        return new SweepControl(await lab.DatabaseAsync(), (int)id, default);
    }

    /// <summary>Of sweep s, such as "done: 3 done, 0 pending, 0 cancelled of 3".</summary>
    protected static async Task<string> StateAsync(GridLab lab)
    {
        var sweep = await ControlAsync(lab);
        var all = await sweep.Database.ReadAsync(session => SweepStatus.ReadAsync(session, sweep.Id, true), default);
        var status = all.Single();
        return $"{status.State}: {status.Done} done, {status.Pending} pending, "
            + $"{status.Cancelled} cancelled of {status.Total}";
    }

    /// <summary>Every cell of every table.</summary>
    protected static async Task<List<string>> DumpAsync(GridLab lab)
    {
        var database = await lab.DatabaseAsync();
        List<string> rows = [];
        foreach (var table in Tables)
        {
            var query = FormattableStringFactory.Create($"SELECT * FROM {table}");
            await database.ReadAsync(session => session.ListAsync(query, row => Note(table, row)), default);
        }

        return [.. rows.Order(StringComparer.Ordinal)];

        bool Note(string table, DbDataReader row)
        {
            var cells = Enumerable.Range(0, row.FieldCount).Select(row.GetValue);
            rows.Add($"{table} {string.Join(' ', cells.Select(Text))}");
            return true;
        }

        static string Text(object cell) =>
            cell is byte[] blob ? Convert.ToHexString(blob) : Convert.ToString(cell, CultureInfo.InvariantCulture);
    }

    /// <summary>As another program would, with no check of foreign keys.</summary>
    protected static void Edit(string path, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false;Foreign Keys=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
