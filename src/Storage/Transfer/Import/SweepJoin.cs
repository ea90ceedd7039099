using CstGrid.Core;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Brings one sweep of a file into a sweep here, which may be new. The caller holds the locks.</summary>
internal sealed class SweepJoin
{
    private readonly InstanceJoin _instances;

    private SweepJoin(
        Session home,
        FileContents contents,
        SharedRows shared,
        FileSweep inFile,
        int id,
        ImportedSweep outcome
    )
    {
        Home = home;
        Contents = contents;
        Shared = shared;
        InFile = inFile;
        Id = id;
        Outcome = outcome;
        _instances = new InstanceJoin(this);
    }

    public Session Home { get; }

    public FileContents Contents { get; }

    public SharedRows Shared { get; }

    public FileSweep InFile { get; }

    /// <summary>The sweep's id here.</summary>
    public int Id { get; }

    public ImportedSweep Outcome { get; }

    /// <exception cref="InputException">The sweep of that name cannot be joined with the file's.</exception>
    public static async Task<SweepJoin> BeginAsync(
        Session home,
        FileContents contents,
        SharedRows shared,
        FileSweep inFile,
        string name
    )
    {
        var storedId = await home.FindSweepIdAsync(name);
        if (storedId is not null)
        {
            await CheckCanJoinAsync(home, storedId.Value, inFile);
        }

        var id = storedId ?? await InsertAsync(home, inFile, name);
        var outcome = new ImportedSweep(name, isNew: storedId is null) { Missing = inFile.MissingRuns };
        return new SweepJoin(home, contents, shared, inFile, id, outcome);
    }

    public static InputException Refusal(string name, string reason, string remedy) =>
        new($"nothing was imported, since sweep '{name}' cannot be joined: {reason}; {remedy}");

    public RunKey KeyHere(RunKey inFile) =>
        new(_instances.Rows[inFile.SweepInstanceId].Id, Shared.ParameterSet(inFile.ParameterSetId), inFile.Seed);

    public async Task AddRunsAsync(Session file)
    {
        await AddRevisionsAsync();
        await AddInstancesAsync(file);
        if (Outcome.IsNew && InFile.Plan is { } plan)
        {
            await StoredPlan.WriteAsync(Home, Id, plan.WithIds(id => _instances.Rows[id].Id, Shared.ParameterSet));
        }

        var tasks = await TaskJoin.ReadAsync(Home, Id);
        await new RunJoin(this, tasks).AddAsync(file);
        await tasks.RemoveSettledAsync();
        await AddUnfinishedAsync(file, tasks);

        // A sweep that is here may have the runs that the file has lost.
        var missing = Outcome.IsNew ? InFile.MissingRuns : 0;
        var growth = Outcome.Added - tasks.Settled + Outcome.Unfinished + missing;
        await Home.ExecuteAsync(
            $"UPDATE sweeps SET total_runs = total_runs + {growth} WHERE id = {Id} AND {growth} > 0"
        );
    }

    /// <param name="before">What this database knew of each graph before it had the file's trees, by hash.</param>
    /// <param name="after">What it knows with them.</param>
    public async Task JoinOptimaAsync(Dictionary<string, InstanceFacts> before, Dictionary<string, InstanceFacts> after)
    {
        List<SweepInstanceRow> changed = [];
        foreach (var instance in InFile.Instances)
        {
            var graph = Contents.Graphs[instance.InstanceId];
            var here = _instances.Rows[instance.Id];
            var facts = after[graph.Hash].Optimum;
            if (facts.BestKnown < before[graph.Hash].Optimum.LowerBound)
            {
                Outcome.Warnings.Add(
                    $"A PROOF WAS WRONG for {here.Name}: a tree of the file goes below this database's bound, "
                        + "which has been withdrawn."
                );
            }

            var join = new OptimumJoin(instance, graph, here, facts);
            Outcome.Warnings.AddRange(join.Warnings());
            Outcome.ImportedProofs += join.RestsOnImportedProof ? 1 : 0;
            if (join.Apply())
            {
                changed.Add(here);
            }
        }

        await SubmissionRows.SaveSweepInstancesAsync(Home, Id, changed);
    }

    private static async Task CheckCanJoinAsync(Session home, int id, FileSweep inFile)
    {
        var here = await SubmissionRows.ReadSweepAsync(home, id);
        if (here.Problem != inFile.Row.Problem)
        {
            throw CannotJoin($"it has problem: {here.Problem} here and {inFile.Row.Problem} in the file");
        }

        if (here.StopAtOptimum != inFile.Row.StopAtOptimum)
        {
            var side = here.StopAtOptimum ? "here" : "in the file";
            throw CannotJoin($"it has stop-at-optimum only {side}, so the runs would not compare");
        }

        var race = await RaceStore.ReadAsync(home, id);
        if ((race is null) != (inFile.Race is null))
        {
            throw CannotJoin($"it is a tuning only {(race is null ? "in the file" : "here")}");
        }

        if (race?.Record.ToJson() != inFile.Race?.Record.ToJson())
        {
            throw CannotJoin("the two tunings raced differently, or one has come further");
        }

        InputException CannotJoin(string reason) =>
            Refusal(here.Name, reason, "import it under another name with --as, or rename the one here");
    }

    private static async Task<int> InsertAsync(Session home, FileSweep inFile, string name)
    {
        var row = new SweepRow
        {
            Name = name,
            Problem = inFile.Row.Problem,
            Priority = inFile.Row.Priority,
            StopAtOptimum = inFile.Row.StopAtOptimum,
            Prove = inFile.Row.Prove,
        };
        await SubmissionRows.SaveSweepAsync(home, row);
        if (inFile.Race is { } race)
        {
            await RaceStore.InsertAsync(home, row.Id, race.Record);
        }

        return row.Id;
    }

    private async Task AddRevisionsAsync()
    {
        var texts = await Home.ListAsync($"SELECT text FROM sweep_revisions WHERE sweep_id = {Id}", row =>
            Comparable(row.GetString(0))
        );
        foreach (var revision in InFile.Revisions.Where(revision => !texts.Contains(Comparable(revision.Text))))
        {
            await Home.ExecuteAsync(
                $"""
                INSERT INTO sweep_revisions (sweep_id, text, program_version, submitted_at)
                VALUES ({Id}, {revision.Text}, {revision.ProgramVersion}, {revision.SubmittedAt})
                """
            );
        }

        // An export has had its passwords taken out.
        static string Comparable(string text) => Secrets.Redact(text);
    }

    // They are cancelled, so that an import starts no work. A sweep at work would then end as cancelled, and gets none.
    private async Task AddUnfinishedAsync(Session file, TaskJoin tasks)
    {
        var status = (await SweepStatus.ReadAsync(Home, Id, countRuns: false)).Single();
        var writer = new TaskWriter(Home, Id, TaskKind.Runs) { State = "cancelled" };
        await foreach (var runs in tasks.UnknownAsync(file, InFile.Row.Id, KeyHere))
        {
            if (status.HasWorkLeft)
            {
                Outcome.UnfinishedLeftOut += runs.Count;
            }
            else
            {
                await writer.InsertAsync([runs]);
                Outcome.Unfinished += runs.Count;
            }
        }
    }

    // Unfinished attempts come with new instances, whose runs may wait for them.
    private async Task AddInstancesAsync(Session file)
    {
        var graphOf = InFile.Instances.ToDictionary(instance => instance.Id, instance => instance.InstanceId);
        List<RunKey[]> attempts = [];
        await OpenTask.ForEachAsync(file, InFile.Row.Id, TaskKind.Attempts, task => attempts.Add(task.Runs));
        await _instances.JoinAsync(attempts.SelectMany(task => task).Select(GraphOf).ToHashSet());

        var tasks = attempts.Select(task => task.Where(IsOnAddedGraph).Select(KeyHere).ToArray());
        var writer = new TaskWriter(Home, Id, TaskKind.Attempts) { State = "cancelled" };
        await writer.InsertAsync(tasks.Where(task => task.Length > 0));

        int GraphOf(RunKey attempt) => graphOf[attempt.SweepInstanceId];

        bool IsOnAddedGraph(RunKey attempt) => _instances.AddedGraphs.Contains(GraphOf(attempt));
    }
}
