using CstGrid.Core.Bounds;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>What the database knows of an instance.</summary>
internal sealed record InstanceFacts(int Id, OptimumFacts Optimum);

/// <summary>Stores a plan's instances, each content once however many sweeps and names it has.</summary>
internal sealed class InstanceStore
{
    private readonly SweepPlan _plan;
    private readonly byte[][] _contents;

    // Null until it is needed: an instance that is already stored has its bound in the database.
    private readonly long?[] _lowerBounds;

    private readonly Dictionary<string, long> _provenOptima = [];

    public InstanceStore(SweepPlan plan)
    {
        _plan = plan;
        _contents = [.. plan.Instances.Select(planned => InstanceCodec.Encode(planned.Instance))];
        _lowerBounds = [.. plan.Instances.Select(planned => planned.ProvenOptimum)];
        Hashes = [.. _contents.Select(InstanceCodec.Hash)];
        foreach (var (hash, planned) in Hashes.Zip(plan.Instances))
        {
            if (planned.ProvenOptimum is { } optimum)
            {
                _provenOptima[hash] = optimum;
            }
        }
    }

    public IReadOnlyList<string> Hashes { get; }

    /// <summary>Does, ahead of the submission's long transaction, what is slow or would make workers wait.</summary>
    public async Task PrepareAsync(GridDatabase database, CancellationToken cancellation)
    {
        var stored = await database.ReadAsync(StoredAsync, cancellation);
        var unbounded = Unstored(stored).FindAll(position => _lowerBounds[position] is null);
        if (unbounded.Count > 0)
        {
            var options = new ParallelOptions { CancellationToken = cancellation };
            Parallel.ForEach(unbounded, options, position => EnsureLowerBound(position, cancellation));
        }

        // A generator may prove the optimum of a graph that first came from a file.
        var newlyProven = _provenOptima
            .Keys.Where(hash => stored.GetValueOrDefault(hash) is { Optimum.Proven: null })
            .ToArray();
        if (newlyProven.Length > 0)
        {
            await database.WriteAsync(session => StoreProvenOptimaAsync(session, newlyProven), cancellation);
        }
    }

    /// <returns>The facts on each of the plan's instances.</returns>
    public async Task<InstanceFacts[]> StoreAsync(Session session)
    {
        var storedBefore = await StoredAsync(session);
        var rows = Unstored(storedBefore).Select(position => NewRow(position, session.Cancellation));
        await SubmissionRows.InsertInstancesAsync(session, rows);

        var stored = await StoredAsync(session);
        return [.. Hashes.Select(hash => stored[hash])];
    }

    /// <summary>Every stored instance, by its hash.</summary>
    public static async Task<Dictionary<string, InstanceFacts>> StoredAsync(Session session)
    {
        Dictionary<string, InstanceFacts> instances = [];
        await session.ForEachAsync($"SELECT hash, id, lower_bound, best_known, optimum FROM instances", row =>
        {
            var optimum = new OptimumFacts(row.GetInt64(2), row.NullableInt64(3), row.NullableInt64(4));
            instances.Add(row.GetString(0), new InstanceFacts(row.GetInt32(1), optimum));
        });
        return instances;
    }

    private async Task StoreProvenOptimaAsync(Session session, string[] hashes)
    {
        await session.LockAsync(LockKey.BestResults);
        await session.ExecuteBatchAsync(
            """
            UPDATE instances SET optimum = batch.proven, lower_bound = batch.proven
            FROM batch
            WHERE hash = batch.content_hash AND optimum IS NULL AND COALESCE(best_known >= batch.proven, TRUE)
            """,
            BatchColumn.Of("content_hash", hashes, hash => hash),
            BatchColumn.Of("proven", hashes, hash => _provenOptima[hash])
        );
    }

    /// <summary>One position in the plan for each content that the database lacks.</summary>
    private List<int> Unstored(Dictionary<string, InstanceFacts> stored)
    {
        List<int> positions = [];
        HashSet<string> seen = [];
        for (var position = 0; position < Hashes.Count; position++)
        {
            if (!stored.ContainsKey(Hashes[position]) && seen.Add(Hashes[position]))
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    private long EnsureLowerBound(int position, CancellationToken cancellation)
    {
        var bound = _lowerBounds[position] ?? LowerBound.Of(_plan.Instances[position].Instance, cancellation);
        _lowerBounds[position] = bound;
        return bound;
    }

    private InstanceRow NewRow(int position, CancellationToken cancellation)
    {
        var instance = _plan.Instances[position].Instance;
        long? optimum = _provenOptima.TryGetValue(Hashes[position], out var proven) ? proven : null;
        return new InstanceRow
        {
            Hash = Hashes[position],
            Problem = instance.Problem.Name(),
            Vertices = instance.Graph.VertexCount,
            Edges = instance.Graph.EdgeCount,
            Scale = Units.Scale(instance.Decimals),
            LowerBound = optimum ?? EnsureLowerBound(position, cancellation),
            Optimum = optimum,
            Content = _contents[position],
        };
    }
}
