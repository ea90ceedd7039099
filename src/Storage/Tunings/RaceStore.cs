using CstGrid.Core;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Tunings;

/// <summary>A race as it is stored.</summary>
/// <param name="Stamp">Changes with each write.</param>
public sealed record StoredRace(int SweepId, long Stamp, RaceRecord Record);

/// <summary>Starts, finds and rewrites the record of a tuning.</summary>
public static class RaceStore
{
    /// <summary>Stores the sweep with its record, or takes up the one of that name.</summary>
    /// <param name="plan">Has the instances, and no run.</param>
    /// <param name="check">Throws when the stored race is not one to go on with.</param>
    /// <param name="priority">Null keeps a stored sweep's priority.</param>
    /// <exception cref="InputException">The name is that of another tuning, or of a plain sweep.</exception>
    public static async Task<StoredRace> OpenAsync(
        GridDatabase database,
        SweepPlan plan,
        RaceRecord fresh,
        Action<RaceRecord> check,
        SweepPriority? priority,
        CancellationToken cancellation
    )
    {
        var instances = new InstanceStore(plan);
        await instances.PrepareAsync(database, cancellation);
        return await database.WriteAsync(OpenAsync, cancellation);

        async Task<StoredRace> OpenAsync(Session session)
        {
            await session.LockAsync(LockKey.Planning);
            if (await session.FindSweepIdAsync(plan.Name) is not { } id)
            {
                var (newId, _) = await SweepSubmission.WriteAsync(session, plan, priority, instances);

                // The record is a tuning's plan.
                await session.ExecuteAsync($"DELETE FROM plans WHERE sweep_id = {newId}");
                return await InsertAsync(session, newId, fresh);
            }

            var stored = await ReadAsync(session, id) ?? throw NoTuning(plan.Name);
            check(stored.Record);
            await session.LockAsync(LockKey.Sweep(id));
            await SweepSubmission.AddRevisionAsync(session, id, plan.Text);
            if (priority is not null)
            {
                await session.ExecuteAsync($"UPDATE sweeps SET priority = {(int)priority} WHERE id = {id}");
            }

            await session.ExecuteAsync(
                $"UPDATE tunings SET state = 'racing' WHERE sweep_id = {id} AND state = 'cancelled'"
            );
            await TaskWriter.ReopenAsync(session, id);
            return stored;
        }
    }

    /// <returns>Null when the sweep is no tuning, or is gone.</returns>
    public static async Task<StoredRace?> ReadAsync(Session session, int sweepId)
    {
        var races = await session.ListAsync(
            $"SELECT stamp, race FROM tunings WHERE sweep_id = {sweepId}",
            row => new StoredRace(sweepId, row.GetInt64(0), RaceRecord.FromJson(row.GetString(1)))
        );
        return races.SingleOrDefault();
    }

    /// <returns>0 when the sweep is gone.</returns>
    public static Task<long> ReadStampAsync(Session session, int sweepId) =>
        session.NumberAsync($"SELECT stamp FROM tunings WHERE sweep_id = {sweepId}");

    /// <summary>Stores the record, and queues those of its admitted runs that are neither stored nor in a task.</summary>
    /// <param name="race">With the stamp that it had when it was read.</param>
    /// <param name="firstNew">The runs before this one are taken to be stored or in a task.</param>
    /// <param name="seconds">The estimate for a run, by which tasks are cut.</param>
    /// <returns>Null, with nothing changed, when the race has been rewritten or cancelled since it was read.</returns>
    public static Task<StoredRace?> SaveAsync(
        GridDatabase database,
        StoredRace race,
        int firstNew,
        Func<RacedRun, double> seconds,
        CancellationToken cancellation
    )
    {
        var saved = race with { Stamp = NewStamp() };
        var json = race.Record.ToJson();
        return database.WriteAsync(WriteAsync, cancellation);

        async Task<StoredRace?> WriteAsync(Session session)
        {
            await session.LockAsync(LockKey.Planning);

            // A search for gaps must not see a run on its way from a task to the table of runs.
            await session.LockAsync(LockKey.Sweep(race.SweepId), isShared: firstNew > 0);
            var written = await session.ExecuteAsync(
                $"""
                UPDATE tunings SET race = {json}, stamp = {saved.Stamp}, state = {StateOf(race.Record)}
                WHERE sweep_id = {race.SweepId} AND stamp = {race.Stamp} AND state <> 'cancelled'
                """
            );
            if (written == 0)
            {
                return null;
            }

            await RacedRuns.QueueAsync(session, race, firstNew, seconds);
            return saved;
        }
    }

    /// <summary>Texts that differ when an instance's name, content or declared optimum does.</summary>
    public static IEnumerable<string> Identities(IEnumerable<PlannedInstance> instances) =>
        instances.Select(planned =>
            FormattableString.Invariant(
                $"{planned.Name} {InstanceCodec.Hash(InstanceCodec.Encode(planned.Instance))} {planned.DeclaredOptimum}"
            )
        );

    /// <summary>Whether a sweep of this name is stored, with none of a tuning's files among its own.</summary>
    public static async Task<bool> IsUnrelatedAsync(Session session, string name, string tuningName)
    {
        var unrelated = await session.NumberAsync(
            $"""
            SELECT count(*) FROM sweeps s WHERE s.name = {name} AND NOT EXISTS (
                SELECT 1 FROM sweep_revisions own
                JOIN sweep_revisions theirs ON theirs.text = own.text
                JOIN sweeps tuning ON tuning.id = theirs.sweep_id
                WHERE own.sweep_id = s.id AND tuning.name = {tuningName})
            """
        );
        return unrelated > 0;
    }

    internal static async Task<StoredRace> InsertAsync(Session session, int sweepId, RaceRecord record)
    {
        var race = new StoredRace(sweepId, NewStamp(), record);
        await session.ExecuteAsync(
            $"""
            INSERT INTO tunings (sweep_id, race, stamp, state)
            VALUES ({sweepId}, {record.ToJson()}, {race.Stamp}, {StateOf(record)})
            """
        );
        return race;
    }

    private static string StateOf(RaceRecord record) => record.Finish is null ? "racing" : "finished";

    private static long NewStamp() => Random.Shared.NextInt64(1, long.MaxValue);

    private static InputException NoTuning(string name) =>
        new($"sweep '{name}' is stored, and is no tuning; give the file another name, or delete the sweep");
}
