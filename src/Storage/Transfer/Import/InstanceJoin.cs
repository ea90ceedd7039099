using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Gives each instance of a file's sweep its row in the sweep here.</summary>
internal sealed class InstanceJoin(SweepJoin sweep)
{
    private const int HashLettersInName = 8;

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
        Match(stored);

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

    // As in a submission: by name and content, and then by content alone, with no row given out twice.
    private void Match(List<SweepInstanceRow> stored)
    {
        HashSet<int> taken = [];
        var byName = stored.ToLookup(row => (row.Name, row.InstanceId));
        MatchAmong(instance => byName[(instance.Name, GraphHere(instance))]);
        var byContent = stored.Where(row => !taken.Contains(row.Id)).ToLookup(row => row.InstanceId);
        MatchAmong(instance => byContent[GraphHere(instance)]);

        void MatchAmong(Func<SweepInstanceRow, IEnumerable<SweepInstanceRow>> candidatesFor)
        {
            foreach (var instance in sweep.InFile.Instances.Where(instance => !_rows.ContainsKey(instance.Id)))
            {
                if (candidatesFor(instance).FirstOrDefault(row => !taken.Contains(row.Id)) is { } match)
                {
                    _rows.Add(instance.Id, match);
                    taken.Add(match.Id);
                }
            }
        }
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
