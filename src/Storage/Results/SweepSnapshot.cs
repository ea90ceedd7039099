using System.Runtime.CompilerServices;
using System.Text;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>A sweep as it stood at one moment, so that its runs and best known values agree.</summary>
/// <remarks>It blocks no writer, so workers carry on meanwhile.</remarks>
public sealed class SweepSnapshot
{
    private readonly Session _session;

    private SweepSnapshot(Session session, SweepOutline sweep)
    {
        _session = session;
        Sweep = sweep;
    }

    public SweepOutline Sweep { get; }

    /// <summary>
    /// Runs <paramref name="work"/> once: after a fault it may already have written output, so it is not tried again.
    /// </summary>
    public static Task<T> ReadAsync<T>(
        GridDatabase database,
        string name,
        Func<SweepSnapshot, Task<T>> work,
        CancellationToken cancellation
    ) => ReadAsync(database, [name], work, cancellation);

    /// <summary>The same for several sweeps as one. A name that is repeated counts once.</summary>
    /// <exception cref="Core.InputException">A sweep does not exist, or they do not compare.</exception>
    public static Task<T> ReadAsync<T>(
        GridDatabase database,
        IReadOnlyList<string> names,
        Func<SweepSnapshot, Task<T>> work,
        CancellationToken cancellation
    ) => ReadAsync(database, names, checkSize: null, work, cancellation);

    /// <param name="checkSize">
    /// Gets each sweep's name and stored runs, and may throw. Reading an outline can take a pass over all the runs,
    /// so a refusal is much quicker here.
    /// </param>
    public static Task<T> ReadAsync<T>(
        GridDatabase database,
        IReadOnlyList<string> names,
        Action<string, long>? checkSize,
        Func<SweepSnapshot, Task<T>> work,
        CancellationToken cancellation
    )
    {
        string[] distinct = [.. names.Distinct()];
        return database.With(RetryBudget.None).ReadAsync(InOneTransactionAsync, cancellation);

        async Task<T> InOneTransactionAsync(Session session)
        {
            using var transaction = new ReadTransaction(session.Command(""), database.Address);
            var sweep = distinct is [var name]
                ? await SweepQueries.ReadAsync(session, name, checkSize)
                : await UnionQueries.ReadAsync(session, distinct, checkSize);
            return await work(new SweepSnapshot(session, sweep));
        }
    }

    /// <summary>The same moment, seen through fewer instances or settings.</summary>
    public SweepSnapshot Narrowed(SweepOutline part)
    {
        var share = Cells(part) / Math.Max(1, Cells(Sweep));
        return new SweepSnapshot(_session, part with { ShareChosen = Sweep.ShareChosen * share });

        static double Cells(SweepOutline sweep) => (double)sweep.Instances.Count * sweep.Settings.Count;
    }

    /// <summary>Streams the runs, seed by seed.</summary>
    public IEnumerable<StoredRun> Runs(bool withImprovements, long? seed = null)
    {
        var choice = new RunChoice(withImprovements, seed);
        return Sweep.Union is null ? OwnRuns(choice) : RunsOfUnion(choice);
    }

    /// <summary>The stored runs of these instances and settings. Each sweep's copy of a shared run counts.</summary>
    public Task<long> CountRunsAsync()
    {
        var instances = Sweep.Union is { } union
            ? Sweep.Instances.SelectMany(united => union.Members[united.Id], (_, member) => member.Instance)
            : Sweep.Instances;
        var sql = $"""
            SELECT count(*) FROM runs
            WHERE sweep_id IN ({Listed(Sweep.Parts.Select(part => part.Id))})
              AND sweep_instance_id IN ({Listed(instances.Select(instance => instance.Id))})
              AND parameter_set_id IN ({Listed(Sweep.Settings.Select(setting => setting.Id))})
            """;
        return _session.NumberAsync(FormattableStringFactory.Create(sql));

        // PostgreSQL takes no empty list, and no id is 0.
        static string Listed(IEnumerable<int> ids) => string.Join(", ", ids.DefaultIfEmpty());
    }

    public Task<Instance> ContentAsync(StoredInstance instance) =>
        SweepQueries.ContentAsync(_session, instance.ContentId);

    /// <param name="action">Gets each id with its content, in any order.</param>
    public async Task ForEachContentAsync(IReadOnlyList<int> contentIds, Action<int, Instance> action)
    {
        const int IdsPerQuery = 1000;
        for (var start = 0; start < contentIds.Count; start += IdsPerQuery)
        {
            var ids = new StringBuilder();
            for (var index = start; index < Math.Min(start + IdsPerQuery, contentIds.Count); index++)
            {
                ids.Append(index == start ? "" : ", ").Append(contentIds[index]);
            }

            await _session.ForEachAsync(
                FormattableStringFactory.Create($"SELECT id, content FROM instances WHERE id IN ({ids})"),
                row => action(row.GetInt32(0), InstanceCodec.Decode(row.Bytes(1)))
            );
        }
    }

    /// <summary>Where the instance's file placed its vertices, if it did.</summary>
    public Task<VertexCoordinates?> CoordinatesAsync(StoredInstance instance) =>
        _session.SingleAsync($"SELECT coordinates FROM sweep_instances WHERE id = {instance.Id}", row =>
            row.IsDBNull(0) ? null : CoordinatesCodec.Decode(row.Bytes(0), instance.Vertices)
        );

    /// <summary>The best tree of each parameter set that any sweep has run on the instance, best first.</summary>
    /// <remarks>Attempts' trees are among them, after the runs' trees of the same objective.</remarks>
    public Task<List<StoredTree>> BestTreesAsync(StoredInstance instance) =>
        _session.ListAsync(
            $"""
            SELECT p.id, p.solver, p.parameters, p.revision, b.seed, b.objective, b.tree
            FROM best_trees b JOIN parameter_sets p ON p.id = b.parameter_set_id
            WHERE b.instance_id = {instance.ContentId}
            ORDER BY b.objective, p.solver = {ProofEffort.Solver}, b.seed, p.id
            """,
            row => new StoredTree(
                SweepQueries.Setting(row),
                Seed: row.GetInt64(4),
                Objective: row.GetInt64(5),
                Edges: TreeCodec.Decode(row.Bytes(6))
            )
        );

    private IEnumerable<StoredRun> OwnRuns(RunChoice choice)
    {
        Dictionary<int, int> positions = [];
        for (var position = 0; position < Sweep.Instances.Count; position++)
        {
            positions.Add(Sweep.Instances[position].Id, position);
        }

        using var query = new RunQuery(_session, Sweep, positions, choice);
        while (query.MoveNext())
        {
            yield return query.Run;
        }
    }

    private IEnumerable<StoredRun> RunsOfUnion(RunChoice choice) =>
        UnitedRuns.Read(_session, Sweep, choice).Select(united => united.Run);
}
