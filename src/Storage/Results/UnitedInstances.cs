namespace CstGrid.Storage.Results;

/// <summary>Makes one instance of those that match in several sweeps, with one target for all their runs.</summary>
internal static class UnitedInstances
{
    /// <summary>Each has the id, name, group and attributes that the oldest of its sweeps gives it.</summary>
    public static List<StoredInstance> Of(List<UnionMember[]> matches)
    {
        var firsts = matches.ConvertAll(members => members[0]);
        var usesOfName = firsts.CountBy(first => first.Instance.Name).ToDictionary();
        var clashing = firsts.Select(first => first.Instance).Where(instance => usesOfName[instance.Name] > 1);
        var groupsToSplit = clashing.Select(instance => instance.Group).ToHashSet();
        var takenNames = usesOfName.Keys.ToHashSet();
        var knownByContent = matches
            .SelectMany(members => members)
            .GroupBy(member => member.Content, member => member.Instance)
            .ToDictionary(views => views.Key, views => WhatIsKnown([.. views]));

        List<StoredInstance> united = [];
        foreach (var members in matches)
        {
            // Different graphs of one name must not be pooled, so their groups part too.
            var first = members[0].Instance;
            var suffix = $"@{members[0].Sweep.Name}";
            var name = first.Name;
            while (usesOfName[first.Name] > 1 && !takenNames.Add(name))
            {
                name += suffix;
            }

            var known = knownByContent[members[0].Content];
            united.Add(
                known with
                {
                    Id = first.Id,
                    ContentId = first.ContentId,
                    Name = name,
                    Group = groupsToSplit.Contains(first.Group) ? first.Group + suffix : first.Group,
                    Attributes = first.Attributes,
                    WorstStop = members.Max(member => member.Instance.WorstStop),
                }
            );
        }

        return united;
    }

    private static StoredInstance WhatIsKnown(StoredInstance[] views)
    {
        if (views.Length == 1)
        {
            return views[0];
        }

        // A checked tree outranks any claim, and a proof made here outranks an imported one.
        var bestKnown = views.Min(view => view.BestKnown);
        var ceiling = bestKnown ?? long.MaxValue;
        var unrefuted = views.Where(view => view.LowerBound <= ceiling).OrderBy(view => view.ProofIsImported).ToArray();
        var proof = unrefuted.FirstOrDefault(view => view.IsProven && view.Optimum <= ceiling);
        var strongest = proof ?? unrefuted.MaxBy(view => view.LowerBound) ?? views[0];
        var lowerBound = strongest.LowerBound;
        var proven = proof?.Optimum ?? (lowerBound == bestKnown ? bestKnown : null);

        // Of two declared optima that nothing refutes, at most one is right, so neither counts.
        var declared = views.Select(view => view.DeclaredOptimum).OfType<long>().Distinct().ToArray();
        var wrong = declared.Where(value => value < lowerBound || value > (proven ?? ceiling)).ToArray();
        var credible = declared.Except(wrong).ToArray();
        long? agreed = credible.Length == 1 ? credible[0] : null;
        return strongest with
        {
            LowerBound = lowerBound,
            BestKnown = bestKnown,
            Optimum = proven ?? agreed,
            IsProven = proven is not null,
            ProofIsImported = proven is not null && (strongest.ProofIsImported || strongest.BoundIsImported),
            RefutedImport = views.Max(view =>
                view.BoundIsImported && view.LowerBound > ceiling ? view.LowerBound : view.RefutedImport
            ),
            DeclaredOptimum = wrong.Length > 0 ? wrong[0] : agreed,
            DeclaredIsWrong = wrong.Length > 0,
            WithdrawnBound = views.Max(view => view.WithdrawnBound),
        };
    }
}
