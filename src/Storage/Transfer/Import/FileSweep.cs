using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>A sweep of the file, without its runs and tasks. All ids are the file's.</summary>
/// <param name="Instances">In the order of their ids.</param>
/// <param name="Revisions">In the order of their ids.</param>
/// <param name="Race">Null unless it is a tuning.</param>
internal sealed record FileSweep(
    SweepRow Row,
    IReadOnlyList<SweepInstanceRow> Instances,
    IReadOnlyList<SweepRevisionRow> Revisions,
    RunSet? Plan,
    StoredRace? Race
)
{
    /// <summary>Planned runs that the file neither stores nor lists as unfinished.</summary>
    public long MissingRuns { get; init; }

    /// <summary>True when it has the test runs of a tuning that is imported with it.</summary>
    public bool IsHeldOut { get; init; }

    public static async Task<FileSweep> ReadAsync(Session file, int id)
    {
        var missing = await CountMissingAsync(file, id);
        if (missing > 0)
        {
            // This is our own copy. What its plan can name becomes unfinished work.
            await file.InTransactionAsync(session => SweepAudit.MendAsync(session, id));
            missing = await CountMissingAsync(file, id);
        }

        var revisions = await file.ListAsync(
            $"SELECT text, program_version, submitted_at FROM sweep_revisions WHERE sweep_id = {id} ORDER BY id",
            row => new SweepRevisionRow
            {
                Text = row.GetString(0),
                ProgramVersion = row.GetString(1),
                SubmittedAt = DateTime.SpecifyKind(row.GetDateTime(2), DateTimeKind.Utc),
            }
        );
        var instances = await SubmissionRows.ReadSweepInstancesAsync(file, id);
        return new FileSweep(
            await SubmissionRows.ReadSweepAsync(file, id),
            instances.ConvertAll(instance => instance.Row),
            revisions,
            await StoredPlan.ReadAsync(file, id),
            await RaceStore.ReadAsync(file, id)
        )
        {
            MissingRuns = missing,
        };
    }

    private static async Task<long> CountMissingAsync(Session file, int id) =>
        (await SweepStatus.ReadAsync(file, id, countRuns: true)).Single().Missing;
}
