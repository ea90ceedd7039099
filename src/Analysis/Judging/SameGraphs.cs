using System.Globalization;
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

    /// <summary>Gives the action each of the contents with these ids, in any order.</summary>
    public delegate Task ContentReader(IReadOnlyList<int> contentIds, Action<int, Instance> action);

    /// <param name="read">Gets only the contents that share their size or file with another.</param>
    /// <returns>For each instance, a position that it shares with those that are the same graph.</returns>
    public static async Task<int[]> FindAsync(IReadOnlyList<StoredInstance> instances, ContentReader read)
    {
        var graphs = new UnionFind(instances.Count);
        Dictionary<int, int> positionOfContent = [];
        Dictionary<string, List<int>> contentsBySize = [];
        Dictionary<string, HashSet<int>> contentsBySource = [];
        for (var position = 0; position < instances.Count; position++)
        {
            var instance = instances[position];
            if (positionOfContent.TryAdd(instance.ContentId, position))
            {
                EntryOf(contentsBySize, $"{instance.Vertices} {instance.Edges}").Add(instance.ContentId);
            }

            graphs.Union(positionOfContent[instance.ContentId], position);
            if (SourceOf(instance) is { } source)
            {
                EntryOf(contentsBySource, source).Add(instance.ContentId);
            }
        }

        foreach (var ofOneSize in contentsBySize.Values.Where(contents => contents.Count > 1))
        {
            await JoinEqualAsync(ofOneSize, GraphFingerprint.AllOf);
        }

        // A path alone proves nothing, since the file may have been replaced between two versions of the sweep.
        foreach (var ofOneSource in contentsBySource.Values.Where(contents => contents.Count > 1))
        {
            await JoinEqualAsync([.. ofOneSource], content => [GraphFingerprint.OfNetwork(content.Graph)]);
        }

        var numbers = new int[instances.Count];
        for (var position = 0; position < numbers.Length; position++)
        {
            numbers[position] = graphs.Find(position);
        }

        return numbers;

        Task JoinEqualAsync(List<int> contentIds, Func<Instance, ulong[]> fingerprints)
        {
            // By text, since the runtime has that kind of dictionary compiled already.
            Dictionary<string, int> firstByFingerprint = [];
            return read(contentIds, (id, content) =>
            {
                foreach (var fingerprint in fingerprints(content))
                {
                    var key = fingerprint.ToString(CultureInfo.InvariantCulture);
                    firstByFingerprint.TryAdd(key, positionOfContent[id]);
                    graphs.Union(firstByFingerprint[key], positionOfContent[id]);
                }
            });
        }
    }

    private static T EntryOf<T>(Dictionary<string, T> entries, string key)
        where T : class, new() => entries.TryGetValue(key, out var entry) ? entry : entries[key] = new T();

    /// <summary>Which graph of which file it is; null for a generated instance.</summary>
    private static string? SourceOf(StoredInstance instance)
    {
        var mayHaveFile = instance.Attributes.Contains("file", StringComparison.Ordinal);
        var attributes = mayHaveFile ? JsonNode.Parse(instance.Attributes)!.AsObject() : null;
        if (attributes?.ContainsKey("file") != true)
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
