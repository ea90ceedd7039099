using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>Changes when a sweep's results may read differently although it has no new run.</summary>
/// <param name="Revision">The id of its latest submission.</param>
/// <param name="Race">A tuning's stamp.</param>
/// <param name="Targets">A checksum of its instances' bounds and best values, which other sweeps can move.</param>
public readonly record struct SweepStamp(long Revision, long Race, long Targets)
{
    /// <returns>By the sweep's id.</returns>
    public static async Task<Dictionary<int, SweepStamp>> ReadAsync(Session session)
    {
        var stamps = await session.ListAsync(
            $"""
            SELECT s.id,
                   COALESCE((SELECT max(id) FROM sweep_revisions WHERE sweep_id = s.id), 0),
                   COALESCE((SELECT stamp FROM tunings WHERE sweep_id = s.id), 0),
                   COALESCE(t.checksum, 0)
            FROM sweeps s LEFT JOIN (
                SELECT sweep_id, sum((COALESCE(best_known, -1) - lower_bound) % 1000000007) AS checksum
                FROM instance_targets GROUP BY sweep_id
            ) t ON t.sweep_id = s.id
            """,
            row => (row.GetInt32(0), new SweepStamp(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)))
        );
        return stamps.ToDictionary();
    }
}
