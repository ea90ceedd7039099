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
        var twins = await TwinsAsync(session, [.. sweeps.SelectMany(members => members)]);
        List<List<UnionMember>> matches = [];
        foreach (var members in sweeps)
        {
            // A sweep may have one graph several times. Its copies go to those of the same name, then to the rest.
            var earlier = matches.ToLookup(match => ContentOf(match[0]));
            var byName = matches.ToLookup(match => (ContentOf(match[0]), match[0].Instance.Name));
            List<UnionMember> unmatched = [];
            foreach (var member in members)
            {
                if (!TryJoin(member, byName[(ContentOf(member), member.Instance.Name)]))
                {
                    unmatched.Add(member);
                }
            }

            foreach (var member in unmatched)
            {
                if (!TryJoin(member, earlier[ContentOf(member)]))
                {
                    matches.Add([member]);
                }
            }
        }

        return matches.ConvertAll(match => match.ToArray());

        int ContentOf(UnionMember member) =>
            twins.GetValueOrDefault(member.Instance.ContentId, member.Instance.ContentId);
    }

    private static bool TryJoin(UnionMember member, IEnumerable<List<UnionMember>> candidates)
    {
        var free = candidates.FirstOrDefault(match => match[^1].Sweep.Id != member.Sweep.Id);
        free?.Add(member);
        return free is not null;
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
