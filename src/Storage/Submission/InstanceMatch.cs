using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>Finds the stored instances that those of a sweep file or an import stand for.</summary>
internal static class InstanceMatch
{
    /// <summary>Gives each wanted instance a stored one of the same content, and no stored one twice.</summary>
    /// <returns>In the order of <paramref name="wanted"/>, with null where there is none.</returns>
    public static SweepInstanceRow?[] Find(
        IReadOnlyList<(string Name, string Hash)> wanted,
        List<HashedInstance> stored
    )
    {
        var matched = new SweepInstanceRow?[wanted.Count];
        HashSet<SweepInstanceRow> taken = [];

        var byNameAndContent = stored.ToLookup(instance => (instance.Name, instance.Hash), instance => instance.Row);
        MatchAmong(position => byNameAndContent[wanted[position]]);

        // Equal content under another name is a renaming, and keeps its results.
        var byContent = stored
            .Where(instance => !taken.Contains(instance.Row))
            .ToLookup(instance => instance.Hash, instance => instance.Row);
        MatchAmong(position => byContent[wanted[position].Hash]);
        return matched;

        void MatchAmong(Func<int, IEnumerable<SweepInstanceRow>> candidatesAt)
        {
            for (var position = 0; position < matched.Length; position++)
            {
                if (matched[position] is not null)
                {
                    continue;
                }

                var match = candidatesAt(position).FirstOrDefault(row => !taken.Contains(row));
                if (match is not null)
                {
                    matched[position] = match;
                    taken.Add(match);
                }
            }
        }
    }
}
