using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Submission;

/// <summary>A stored sweep, and what its submission changed.</summary>
public sealed record Submitted(int SweepId, SweepChanges Changes);

/// <summary>Stores a plan, whole or not at all. Storing it again adds only what is missing.</summary>
public static class SweepSubmission
{
    /// <summary>What storing the plan would change.</summary>
    public static Task<SweepChanges> PreviewAsync(
        GridDatabase database,
        SweepPlan plan,
        CancellationToken cancellation
    ) =>
        database.ReadAsync(
            session => SweepChanges.FindAsync(session, plan, new InstanceStore(plan).Hashes),
            cancellation
        );

    /// <param name="priority">Null keeps a stored sweep's priority.</param>
    public static async Task<Submitted> StoreAsync(
        GridDatabase database,
        SweepPlan plan,
        SweepPriority? priority,
        CancellationToken cancellation
    )
    {
        var instanceStore = new InstanceStore(plan);
        await instanceStore.PrepareAsync(database, cancellation);
        return await database.WriteAsync(session => WriteAsync(session, plan, priority, instanceStore), cancellation);
    }

    internal static async Task<Submitted> WriteAsync(
        Session session,
        SweepPlan plan,
        SweepPriority? priority,
        InstanceStore instanceStore
    )
    {
        await session.LockAsync(LockKey.Planning);

        // A new sweep has no workers to shut out, so it takes the lock of an id that no sweep has.
        var storedId = await session.FindSweepIdAsync(plan.Name);
        await session.LockAsync(LockKey.Sweep(storedId ?? 0));

        var changes = await SweepChanges.FindAsync(session, plan, instanceStore.Hashes);
        var sweep = await StoreSweepAsync(session, changes, priority);
        await AddRevisionAsync(session, sweep.Id, plan.Text);
        var facts = await instanceStore.StoreAsync(session);
        SetAsideDroppedInstances(changes);
        var instances = PlaceInstances(sweep, changes, facts);
        var dropped = changes.Stored.DroppedInstances.Select(instance => instance.Row);
        await SubmissionRows.SaveSweepInstancesAsync(session, sweep.Id, [.. instances, .. dropped]);
        var settings = SettingsOf(changes);
        await SubmissionRows.SaveParameterSetsAsync(session, settings);

        await UpdateOpenTasksAsync(session, sweep, changes);
        await ResultWriter.DeleteAsync(session, sweep.Id, changes.OutdatedRuns);

        // Attempts are queued first, since runs may be waiting for them.
        await AddAttemptsAsync(session, sweep, changes.Attempts, instances);
        await AddMissingTasksAsync(session, sweep, changes, instances, settings);

        int[] instanceIds = [.. instances.Select(row => row.Id)];
        int[] parameterSetIds = [.. settings.Select(row => row.Id)];
        var planned = RunSet.Of(instanceIds, parameterSetIds, plan.Seeds, plan.Includes);
        changes.SubmissionNumber = await StoredPlan.WriteAsync(session, sweep.Id, planned);
        await TaskLease.ExtendBlockedAsync(session, sweep.Id);
        return new Submitted(sweep.Id, changes);
    }

    private static async Task<SweepRow> StoreSweepAsync(Session session, SweepChanges changes, SweepPriority? priority)
    {
        var plan = changes.Plan;
        var sweep = changes.Stored.Row;
        if (sweep is null)
        {
            sweep = new SweepRow
            {
                Name = plan.Name,
                Problem = plan.Problem.Name(),
                StopAtOptimum = plan.StopAtOptimum,
                Priority = (int)SweepPriority.Normal,
            };
        }

        sweep.Priority = (int?)priority ?? sweep.Priority;
        sweep.Prove = plan.Prove.ToString();
        sweep.TotalRuns = changes.Finished + changes.FinishedOutsideFile + changes.Waiting + changes.Missing;
        await SubmissionRows.SaveSweepAsync(session, sweep);
        return sweep;
    }

    internal static async Task AddRevisionAsync(Session session, int sweepId, string text)
    {
        var latest = await session.ListAsync(
            $"SELECT text FROM sweep_revisions WHERE sweep_id = {sweepId} ORDER BY submitted_at DESC, id DESC LIMIT 1",
            row => row.GetString(0)
        );
        if (!latest.Contains(text))
        {
            await session.ExecuteAsync(
                $"""
                INSERT INTO sweep_revisions (sweep_id, text, program_version, submitted_at)
                VALUES ({sweepId}, {text}, {ProgramVersion.Text}, {DateTime.UtcNow})
                """
            );
        }
    }

    private static void SetAsideDroppedInstances(SweepChanges changes)
    {
        var plannedNames = changes.Plan.Instances.Select(planned => planned.Name).ToHashSet();
        foreach (var dropped in changes.Stored.DroppedInstances)
        {
            // Its attempt is withdrawn, so a failed run that is retried must not wait for it.
            dropped.Row.AwaitsAttempt = false;

            // Results on a file's former content stay, under a name that keeps them out of the new content's averages.
            if (plannedNames.Contains(dropped.Name))
            {
                var suffix = $"@{dropped.Hash[..8]}";
                dropped.Row.Name += suffix;
                dropped.Row.InstanceGroup += suffix;
            }
        }
    }

    /// <returns>The row of each planned instance, new or brought up to date.</returns>
    private static List<SweepInstanceRow> PlaceInstances(SweepRow sweep, SweepChanges changes, InstanceFacts[] facts)
    {
        List<SweepInstanceRow> rows = [];
        foreach (var (position, planned) in changes.Plan.Instances.Index())
        {
            var row = changes.Stored.Instances[position];
            if (row is null)
            {
                row = new SweepInstanceRow
                {
                    SweepId = sweep.Id,
                    InstanceId = facts[position].Id,
                    Name = planned.Name,
                    InstanceGroup = planned.Group,
                    Attributes = planned.Attributes,
                };
            }

            changes.StopValues.Assign(row, position, facts[position].Optimum);
            row.Position = position;
            row.Name = planned.Name;
            row.InstanceGroup = planned.Group;
            row.Attributes = planned.Attributes;
            row.DeclaredOptimum = planned.DeclaredOptimum;
            row.Coordinates = planned.Coordinates is null ? null : CoordinatesCodec.Encode(planned.Coordinates);
            rows.Add(row);
        }

        return rows;
    }

    /// <returns>The row of each planned setting.</returns>
    private static List<ParameterSetRow> SettingsOf(SweepChanges changes)
    {
        List<ParameterSetRow> rows = [];
        foreach (var (position, setting) in changes.Plan.Settings.Index())
        {
            var row = changes.Stored.Settings[position];
            if (row is null)
            {
                row = new ParameterSetRow
                {
                    Problem = changes.Plan.Problem.Name(),
                    Solver = setting.Solver.Name,
                    Revision = setting.Solver.Revision ?? "",
                    Parameters = setting.Parameters.ToJson(),
                };
            }

            rows.Add(row);
        }

        return rows;
    }

    private static async Task UpdateOpenTasksAsync(Session session, SweepRow sweep, SweepChanges changes)
    {
        await TaskWriter.DeleteAsync(session, [.. changes.StaleTasks, .. changes.Attempts.StaleTasks]);
        await TaskWriter.ReopenAsync(session, sweep.Id);
    }

    private static Task AddAttemptsAsync(
        Session session,
        SweepRow sweep,
        AttemptChanges attempts,
        List<SweepInstanceRow> instances
    )
    {
        if (attempts.Effort is not { } effort)
        {
            return Task.CompletedTask;
        }

        var ids = attempts.NewPositions.Select(position => instances[position].Id).ToArray();
        return AttemptWriter.QueueAsync(session, sweep.Id, TaskKind.Attempts, ids, effort);
    }

    private static Task AddMissingTasksAsync(
        Session session,
        SweepRow sweep,
        SweepChanges changes,
        List<SweepInstanceRow> instances,
        List<ParameterSetRow> settings
    )
    {
        var plan = changes.Plan;
        var batches = TaskBatcher.Batch(changes.Cube.Missing(), changes.Estimates.SecondsOf);
        var writer = new TaskWriter(session, sweep.Id, TaskKind.Runs);
        return writer.InsertAsync(batches.Select(batch => batch.ConvertAll(KeyOf)));

        RunKey KeyOf(PlannedRun run) => new(instances[run.Instance].Id, settings[run.Setting].Id, plan.Seeds[run.Seed]);
    }
}
