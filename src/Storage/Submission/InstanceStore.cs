using CstGrid.Core.Bounds;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>What the database knows of an instance.</summary>
internal sealed record InstanceFacts(int Id, long LowerBound, long? BestKnown);

/// <summary>Stores a plan's instances, each content once however many sweeps and names it has.</summary>
internal sealed class InstanceStore
{
    private readonly SweepPlan _plan;
    private readonly byte[][] _contents;
    private readonly long?[] _bounds;

    public InstanceStore(SweepPlan plan)
    {
        _plan = plan;
        _contents = [.. plan.Instances.Select(planned => InstanceCodec.Encode(planned.Instance))];
        _bounds = [.. plan.Instances.Select(planned => planned.ProvenOptimum)];
        Hashes = [.. _contents.Select(InstanceCodec.Hash)];
    }

    public IReadOnlyList<string> Hashes { get; }

    /// <summary>Does the slow part of storing ahead of time, so that no lock is held meanwhile.</summary>
    public async Task ComputeBoundsAsync(GridDatabase database, CancellationToken cancellation)
    {
        var stored = await database.ReadAsync(StoredAsync, cancellation);
        Parallel.ForEach(Unstored(stored), new ParallelOptions { CancellationToken = cancellation }, position =>
            Bound(position, cancellation)
        );
    }

    /// <returns>The facts on each of the plan's instances.</returns>
    public async Task<InstanceFacts[]> StoreAsync(Session session)
    {
        session.Context.AddRange(
            Unstored(await StoredAsync(session)).Select(position => NewRow(position, session.Cancellation))
        );
        await session.Context.SaveChangesAsync(session.Cancellation);

        // A generator may prove the optimum of a graph that first came from a file.
        var proven = _plan
            .Instances.Index()
            .Where(entry => entry.Item.ProvenOptimum is not null)
            .DistinctBy(entry => Hashes[entry.Index])
            .ToArray();
        await session.LockAsync(LockKey.Records);
        await session.ExecuteBatchAsync(
            "UPDATE instances SET optimum = batch.proven, lower_bound = batch.proven FROM batch WHERE hash = batch.content_hash AND optimum IS NULL",
            BatchColumn.Of("content_hash", proven, entry => Hashes[entry.Index]),
            BatchColumn.Of("proven", proven, entry => entry.Item.ProvenOptimum)
        );

        var stored = await StoredAsync(session);
        return [.. Hashes.Select(hash => stored[hash])];
    }

    private static async Task<Dictionary<string, InstanceFacts>> StoredAsync(Session session) =>
        new(
            await session.ListAsync($"SELECT hash, id, lower_bound, best_known FROM instances", row =>
                KeyValuePair.Create(
                    row.GetString(0),
                    new InstanceFacts(row.GetInt32(1), row.GetInt64(2), row.NullableInt64(3))
                )
            )
        );

    private IEnumerable<int> Unstored(Dictionary<string, InstanceFacts> stored) =>
        Enumerable
            .Range(0, Hashes.Count)
            .Where(position => !stored.ContainsKey(Hashes[position]))
            .DistinctBy(position => Hashes[position]);

    private long Bound(int position, CancellationToken cancellation) =>
        _bounds[position] ??= LowerBound.Of(_plan.Instances[position].Instance, cancellation);

    private InstanceRow NewRow(int position, CancellationToken cancellation)
    {
        var instance = _plan.Instances[position].Instance;
        return new InstanceRow
        {
            Hash = Hashes[position],
            Problem = instance.Problem.Name(),
            Vertices = instance.Graph.VertexCount,
            Edges = instance.Graph.EdgeCount,
            Scale = Units.Scale(instance.Decimals),
            LowerBound = Bound(position, cancellation),
            Content = _contents[position],
        };
    }
}
