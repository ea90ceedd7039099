using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>Reads several sweeps as one. Nothing but its name depends on the order in which they are given.</summary>
internal static class UnionQueries
{
    private const int NoSweep = -1;

    /// <param name="names">Two or more, all different.</param>
    /// <exception cref="InputException">A sweep does not exist, or they do not compare.</exception>
    public static async Task<SweepOutline> ReadAsync(
        Session session,
        IReadOnlyList<string> names,
        Action<string, long>? checkSize
    )
    {
        List<SweepOutline> named = [];
        foreach (var name in names)
        {
            named.Add(await SweepQueries.ReadAsync(session, name, checkSize));
        }

        named.ForEach(other => CheckComparable(named[0], other));
        var parts = named
            .OrderBy(part => part.Revisions.Min(revision => (DateTime?)revision.SubmittedAt))
            .ThenBy(part => part.Name, StringComparer.Ordinal)
            .ToArray();
        var matches = await InstanceMatching.MatchAsync(session, await MembersAsync(session, parts));
        var union = new SweepUnion(parts, matches.ToDictionary(members => members[0].Instance.Id));
        var whole = new SweepOutline(
            NoSweep,
            string.Join(" + ", names),
            parts[0].Problem,
            parts.Sum(part => part.PlannedRuns),
            parts.Sum(part => part.StoredRuns),
            UnitedInstances.Of(matches),
            SweepQueries.InOrder([.. parts.SelectMany(part => part.Settings).DistinctBy(setting => setting.Id)]),
            parts[0].Workers,
            Revisions: []
        )
        {
            PendingAttempts = parts.Sum(part => part.PendingAttempts),
            StopsAtOptimum = parts[0].StopsAtOptimum,
            Union = union,
        };
        return await UnionCensus.CountAsync(session, whole);
    }

    private static void CheckComparable(SweepOutline first, SweepOutline other)
    {
        var refusal = $"sweeps {first.Name} and {other.Name} do not compare";
        if (first.Problem != other.Problem)
        {
            throw new InputException(
                $"{refusal}: {first.Name} is on the {first.Problem.Name()} problem, "
                    + $"and {other.Name} on the {other.Problem.Name()} problem"
            );
        }

        if (first.StopsAtOptimum != other.StopsAtOptimum)
        {
            var (stops, goesOn) = first.StopsAtOptimum ? (first, other) : (other, first);
            throw new InputException(
                $"{refusal}: {stops.Name} has stop-at-optimum and {goesOn.Name} does not, "
                    + "so the time and iterations of a whole run mean different things in them"
            );
        }
    }

    /// <returns>For each part, its instances.</returns>
    private static async Task<List<UnionMember[]>> MembersAsync(Session session, SweepOutline[] parts)
    {
        List<UnionMember[]> members = [];
        foreach (var part in parts)
        {
            Dictionary<int, long?> stops = [];
            await session.ForEachAsync($"SELECT id, stop_at FROM sweep_instances WHERE sweep_id = {part.Id}", row =>
                stops.Add(row.GetInt32(0), row.NullableInt64(1))
            );
            members.Add([.. part.Instances.Select(instance => new UnionMember(part, instance, stops[instance.Id]))]);
        }

        return members;
    }
}
