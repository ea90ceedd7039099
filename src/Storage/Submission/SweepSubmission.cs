using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Submission;

/// <summary>Stores a plan, whole or not at all. Storing it again adds only what is missing.</summary>
public static class SweepSubmission
{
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
    public static async Task<(int SweepId, SweepChanges Changes)> StoreAsync(
        GridDatabase database,
        SweepPlan plan,
        SweepPriority? priority,
        CancellationToken cancellation
    )
    {
        var shelf = new InstanceStore(plan);
        await shelf.ComputeBoundsAsync(database, cancellation);
        return await database.WriteAsync(
            async session =>
            {
                await session.LockAsync(LockKey.Planning);
                await session.LockAsync(
                    LockKey.Sweep((int)await session.NumberAsync($"SELECT id FROM sweeps WHERE name = {plan.Name}"))
                );
                var changes = await SweepChanges.FindAsync(session, plan, shelf.Hashes);
                var sweep = await StoreSweepAsync(session, changes, priority);
                var instances = PlaceInstances(session, sweep, changes, await shelf.StoreAsync(session));
                var settings = AddSettings(session, changes);
                await session.Context.SaveChangesAsync(cancellation);

                await session.ExecuteBatchAsync(
                    "DELETE FROM tasks WHERE id IN (SELECT stale FROM batch)",
                    BatchColumn.Of("stale", changes.StaleTasks, id => id)
                );
                await session.ExecuteAsync(
                    $"UPDATE tasks SET priority = {sweep.Priority} WHERE sweep_id = {sweep.Id} AND priority <> {sweep.Priority}"
                );
                await SweepControl.ReopenAsync(session, sweep.Id);
                await TaskWriter.InsertAsync(
                    session,
                    sweep.Id,
                    TaskBatcher
                        .Batch(changes.Cube.Missing(), run => TaskBatcher.EstimateSeconds(plan, run))
                        .Select(batch =>
                            batch.ConvertAll(run => new RunKey(
                                instances[run.Instance].Id,
                                settings[run.Setting].Id,
                                plan.Seeds[run.Seed]
                            ))
                        )
                );
                return (sweep.Id, changes);
            },
            cancellation
        );
    }

    private static async Task<SweepRow> StoreSweepAsync(Session session, SweepChanges changes, SweepPriority? priority)
    {
        var plan = changes.Plan;
        var sweep = changes.Stored.Row
            ?? session
                .Context.Add(
                    new SweepRow
                    {
                        Name = plan.Name,
                        Problem = plan.Problem.Name(),
                        StopAtOptimum = plan.StopAtOptimum,
                        Priority = (int)SweepPriority.Normal,
                    }
                )
                .Entity;
        sweep.Priority = (int?)priority ?? sweep.Priority;
        sweep.TotalRuns = changes.Finished + changes.FinishedOutsideFile + changes.Waiting + changes.Missing;
        await session.Context.SaveChangesAsync(session.Cancellation);

        var latest = await session.ListAsync(
            $"SELECT text FROM sweep_revisions WHERE sweep_id = {sweep.Id} ORDER BY id DESC LIMIT 1",
            row => row.GetString(0)
        );
        if (!latest.Contains(plan.Text))
        {
            session.Context.Add(
                new SweepRevisionRow
                {
                    SweepId = sweep.Id,
                    Text = plan.Text,
                    ProgramVersion = ProgramVersion.Text,
                    SubmittedAt = DateTime.UtcNow,
                }
            );
        }

        return sweep;
    }

    private static SweepInstanceRow[] PlaceInstances(
        Session session,
        SweepRow sweep,
        SweepChanges changes,
        InstanceFacts[] facts
    )
    {
        // Results on a file's former content stay, under a name that keeps them out of the new content's averages.
        var names = changes.Plan.Instances.Select(planned => planned.Name).ToHashSet();
        foreach (var (row, _, hash) in changes.Stored.LeftOver.Where(entry => names.Contains(entry.Name)))
        {
            (row.Name, row.InstanceGroup) = ($"{row.Name}@{hash[..8]}", $"{row.InstanceGroup}@{hash[..8]}");
        }

        return
        [
            .. changes.Plan.Instances.Select(
                (planned, position) =>
                {
                    var stored = changes.Stored.Instances[position];
                    var row = stored
                        ?? session
                            .Context.Add(
                                new SweepInstanceRow
                                {
                                    SweepId = sweep.Id,
                                    InstanceId = facts[position].Id,
                                    Name = planned.Name,
                                    InstanceGroup = planned.Group,
                                    Attributes = planned.Attributes,
                                }
                            )
                            .Entity;
                    if (sweep.StopAtOptimum && (stored is null || stored.DeclaredOptimum != planned.DeclaredOptimum))
                    {
                        var credible =
                            planned.DeclaredOptimum > facts[position].BestKnown ? null : planned.DeclaredOptimum;
                        row.StopAt = planned.ProvenOptimum ?? Math.Max(credible ?? 0, facts[position].LowerBound);
                    }

                    (row.Position, row.Name, row.InstanceGroup, row.Attributes, row.DeclaredOptimum) = (
                        position,
                        planned.Name,
                        planned.Group,
                        planned.Attributes,
                        planned.DeclaredOptimum
                    );
                    return row;
                }
            ),
        ];
    }

    private static ParameterSetRow[] AddSettings(Session session, SweepChanges changes) =>
        [
            .. changes.Plan.Settings.Select(
                (setting, position) =>
                    changes.Stored.Settings[position]
                    ?? session
                        .Context.Add(
                            new ParameterSetRow
                            {
                                Problem = changes.Plan.Problem.Name(),
                                Solver = setting.Solver.Name,
                                Parameters = setting.Parameters.ToJson(),
                            }
                        )
                        .Entity
            ),
        ];
}
