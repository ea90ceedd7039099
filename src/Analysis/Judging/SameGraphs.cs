using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Finds the instances that are one graph under several names, and so one piece of evidence.</summary>
internal static partial class SameGraphs
{
    // These change what is read from a file, but it remains the same network.
    private static readonly string[] WaysOfReading = ["uncertainty", "keep_parallel", "largest_component"];

    /// <param name="read">Called only for instances that share their size or file with one of other content.</param>
    /// <returns>For each instance, a number that it shares with those that are the same graph.</returns>
    public static async Task<int[]> FindAsync(
        IReadOnlyList<StoredInstance> instances,
        Func<StoredInstance, Task<Instance>> read
    )
    {
        int[] positions = [.. Enumerable.Range(0, instances.Count)];
        var graphs = new UnionFind(instances.Count);
        JoinEqual(graphs, positions.Select(position => (position, instances[position].ContentId)));

        var contents = positions.DistinctBy(position => instances[position].ContentId);
        var sizes = contents.GroupBy(position => (instances[position].Vertices, instances[position].Edges));
        foreach (var ofOneSize in sizes.Where(size => size.Count() > 1))
        {
            List<(int Position, ulong Fingerprint)> fingerprints = [];
            foreach (var position in ofOneSize)
            {
                var content = await read(instances[position]);
                fingerprints.AddRange(GraphFingerprint.AllOf(content).Select(fingerprint => (position, fingerprint)));
            }

            JoinEqual(graphs, fingerprints);
        }

        // A path alone proves nothing, since the file may have been replaced between two versions of the sweep.
        var sources = positions.GroupBy(position => SourceOf(instances[position]));
        foreach (var ofOneSource in sources.Where(source => source.Key is not null && HasSeveralContents(source)))
        {
            List<(int Position, ulong Fingerprint)> networks = [];
            foreach (var position in ofOneSource)
            {
                var content = await read(instances[position]);
                networks.Add((position, GraphFingerprint.OfNetwork(content.Graph)));
            }

            JoinEqual(graphs, networks);
        }

        return [.. positions.Select(graphs.Find)];

        bool HasSeveralContents(IEnumerable<int> some) =>
            some.DistinctBy(position => instances[position].ContentId).Count() > 1;
    }

    private static void JoinEqual<TKey>(UnionFind graphs, IEnumerable<(int Position, TKey Key)> entries)
    {
        foreach (var equal in entries.GroupBy(entry => entry.Key, entry => entry.Position))
        {
            foreach (var position in equal)
            {
                graphs.Union(equal.First(), position);
            }
        }
    }

    /// <summary>Which graph of which file it is; null for a generated instance.</summary>
    private static string? SourceOf(StoredInstance instance)
    {
        var attributes = JsonNode.Parse(instance.Attributes)!.AsObject();
        if (!attributes.ContainsKey("file"))
        {
            return null;
        }

        foreach (var key in WaysOfReading)
        {
            attributes.Remove(key);
        }

        var values = attributes.Select(attribute => $"{attribute.Key}={attribute.Value}");
        return string.Join('\n', values.Order(StringComparer.Ordinal)) + NumberInFile().Match(instance.Name).Value;
    }

    [GeneratedRegex(@"#\d+$")]
    private static partial Regex NumberInFile();
}
