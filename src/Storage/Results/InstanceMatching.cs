using System.Text.Json;
using CstGrid.Core.Problems;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>Finds the instances of several sweeps that are the same to a solver, whatever they are called.</summary>
internal static class InstanceMatching
{
    /// <param name="sweeps">Each sweep's instances.</param>
    /// <returns>Lists of matching instances, with at most one of each sweep, in the order of their first.</returns>
    public static async Task<List<UnionMember[]>> MatchAsync(Session session, List<UnionMember[]> sweeps)
    {
        UnionMember[] members = [.. sweeps.SelectMany(ofSweep => ofSweep)];
        var twins = await TwinsAsync(session, members);
        var positions = members.Index().ToDictionary(entry => entry.Item.Instance.Id, entry => entry.Index);
        var matches = members
            .Select(member => member with { Content = twins.GetValueOrDefault(member.Content, member.Content) })
            .GroupBy(member => member.Content)
            .SelectMany(MatchCopies)
            .Select(match => match.OrderBy(PositionOf).ToArray());
        return [.. matches.OrderBy(match => PositionOf(match[0]))];

        int PositionOf(UnionMember member) => positions[member.Instance.Id];
    }

    /// <summary>A sweep may have one graph several times. Copies of one name always match, and then the rest.</summary>
    private static List<List<UnionMember>> MatchCopies(IEnumerable<UnionMember> copies)
    {
        List<List<UnionMember>> matches = [];
        foreach (var namesakes in copies.GroupBy(member => member.Instance.Name))
        {
            var sweeps = namesakes.Select(member => member.Sweep.Id).ToHashSet();
            var free = matches.Find(match => !match.Exists(member => sweeps.Contains(member.Sweep.Id)));
            if (free is null)
            {
                matches.Add([.. namesakes]);
            }
            else
            {
                free.AddRange(namesakes);
            }
        }

        return matches;
    }

    /// <summary>Stored content includes the vertices' names, which no solver sees, and which only files give.</summary>
    /// <returns>For a content's id, that of the first which differs from it in nothing else.</returns>
    private static async Task<Dictionary<int, int>> TwinsAsync(Session session, UnionMember[] members)
    {
        Dictionary<int, int> twins = [];
        var instances = members.Select(member => member.Instance);
        foreach (var ofOneSize in instances.GroupBy(instance => (instance.Vertices, instance.Edges, instance.Scale)))
        {
            var contentIds = ofOneSize.Select(instance => instance.ContentId).Distinct().ToArray();
            if (contentIds.Length == 1 || !ofOneSize.Any(IsFromFile))
            {
                continue;
            }

            Dictionary<string, int> firstByHash = [];
            foreach (var id in contentIds)
            {
                var content = await SweepQueries.ContentAsync(session, id);
                var hash = InstanceCodec.Hash(InstanceCodec.Encode(new Instance(content.Graph, content.Costs)));
                firstByHash.TryAdd(hash, id);
                twins[id] = firstByHash[hash];
            }
        }

        return twins;
    }

    private static bool IsFromFile(StoredInstance instance) =>
        JsonElement.Parse(instance.Attributes).TryGetProperty("file", out _);
}
