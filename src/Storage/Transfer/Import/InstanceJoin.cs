using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Gives each instance of a file's sweep its row in the sweep here.</summary>
internal sealed class InstanceJoin(SweepJoin sweep)
{
    private const int HashLettersInName = 8;
    private const int RenamingsListed = 3;

    // By the id in the file.
    private readonly Dictionary<int, SweepInstanceRow> _rows = [];

    public IReadOnlyDictionary<int, SweepInstanceRow> Rows => _rows;

    /// <summary>The graphs of the instances that were added, by the file's ids.</summary>
    public HashSet<int> AddedGraphs { get; } = [];

    /// <param name="graphsWithAttempt">Those whose attempt is unfinished in the file.</param>
    public async Task JoinAsync(IReadOnlySet<int> graphsWithAttempt)
    {
        var hashed = await SubmissionRows.ReadSweepInstancesAsync(sweep.Home, sweep.Id);
        var stored = hashed.ConvertAll(instance => instance.Row);
        Match(hashed);

        var takenNames = stored.Select(row => row.Name).ToHashSet();
        var unmatched = sweep.InFile.Instances.Where(instance => !_rows.ContainsKey(instance.Id)).ToArray();
        var position = stored.Count == 0 ? 0 : stored.Max(row => row.Position) + 1;
        foreach (var instance in unmatched.OrderBy(instance => instance.Position))
        {
            var row = NewRow(instance, isNameTaken: takenNames.Contains(instance.Name));
            row.Position = position++;
            row.AwaitsAttempt = instance.AwaitsAttempt && graphsWithAttempt.Contains(instance.InstanceId);
            _rows.Add(instance.Id, row);
            AddedGraphs.Add(instance.InstanceId);
        }

        var added = unmatched.Select(instance => _rows[instance.Id]).ToList();
        await SubmissionRows.SaveSweepInstancesAsync(sweep.Home, sweep.Id, added);
    }

    private void Match(List<HashedInstance> stored)
    {
        var instances = sweep.InFile.Instances;
        var wanted = instances.Select(instance => (instance.Name, sweep.Contents.Graphs[instance.InstanceId].Hash));
        List<string> renamings = [];
        foreach (var (instance, row) in instances.Zip(InstanceMatch.Find([.. wanted], stored)))
        {
            if (row is null)
            {
                continue;
            }

            CheckStopsAlike(instance, row);
            _rows.Add(instance.Id, row);
            if (row.Name != instance.Name)
            {
                renamings.Add($"{instance.Name} is {row.Name}");
            }
        }

        WarnOf(renamings);
    }

    // Either part's sweep file would count as an edit, and discard the runs that only the other part can repeat.
    private void CheckStopsAlike(SweepInstanceRow inFile, SweepInstanceRow here)
    {
        if (sweep.InFile.Row.StopAtOptimum && inFile.DeclaredOptimum != here.DeclaredOptimum)
        {
            throw SweepJoin.Refusal(
                sweep.Outcome.Name,
                $"it has stop-at-optimum, and the declared optimum of {here.Name} is {Declared(here)} here "
                    + $"and {Declared(inFile)} in the file",
                "declare the same in both sweep files and run the edited one again, "
                    + "or import it under another name with --as"
            );
        }

        string Declared(SweepInstanceRow row) =>
            row.DeclaredOptimum is { } units ? $"{sweep.Contents.Graphs[inFile.InstanceId].Value(units)}" : "absent";
    }

    // In one warning, so that they do not crowd out those about proofs.
    private void WarnOf(List<string> renamings)
    {
        if (renamings.Count == 0)
        {
            return;
        }

        var listed = string.Join(", ", renamings.Take(RenamingsListed));
        var rest = renamings.Count > RenamingsListed ? $", and {renamings.Count - RenamingsListed} more" : "";
        sweep.Outcome.Warnings.Add($"the file's runs go under the names that their graphs have here: {listed}{rest}");
    }

    private SweepInstanceRow NewRow(SweepInstanceRow instance, bool isNameTaken)
    {
        // It keeps the results on another graph out of this name's averages.
        var suffix = "";
        if (isNameTaken)
        {
            suffix = $"@{sweep.Contents.Graphs[instance.InstanceId].Hash[..HashLettersInName]}";
            sweep.Outcome.Warnings.Add(
                $"{instance.Name} is another graph in the file than here, and comes in as {instance.Name}{suffix}"
            );
        }

        return new SweepInstanceRow
        {
            SweepId = sweep.Id,
            InstanceId = GraphHere(instance),
            Name = instance.Name + suffix,
            InstanceGroup = instance.InstanceGroup + suffix,
            Attributes = instance.Attributes,
            DeclaredOptimum = instance.DeclaredOptimum,
            StopAt = instance.StopAt,
            Coordinates = instance.Coordinates,
        };
    }

    private int GraphHere(SweepInstanceRow instance) => sweep.Shared.Graph(instance.InstanceId);
}
