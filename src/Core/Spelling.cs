namespace CstGrid.Core;

internal static class Spelling
{
    private const int MaxListed = 20;

    /// <summary>The end of an "unknown name" message: the nearest known name, or else all of them.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        var names = known.Distinct().ToArray();
        if (names.Length == 0)
        {
            return "there are none to choose from";
        }

        var nearest = Nearest(typed, names);
        if (nearest is not null)
        {
            return $"did you mean '{nearest}'?";
        }

        var listed = string.Join(", ", names.Take(MaxListed));
        return names.Length > MaxListed ? $"choose from {listed}, ..." : $"choose from {listed}";
    }

    private static string? Nearest(string typed, string[] names)
    {
        var lowered = typed.ToLowerInvariant();
        var allowed = Math.Max(2, typed.Length / 3);
        return names
            .Where(name => Math.Abs(name.Length - typed.Length) <= allowed)
            .Select(name => (Name: name, Edits: EditDistance(lowered, name.ToLowerInvariant())))
            .Where(candidate => candidate.Edits <= allowed && candidate.Edits < candidate.Name.Length)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    private static int EditDistance(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0];
            row[0]++;
            for (var column = 1; column <= right.Length; column++)
            {
                var above = row[column];
                var substitution = letter == right[column - 1] ? diagonal : diagonal + 1;
                var insertionOrDeletion = Math.Min(above, row[column - 1]) + 1;
                row[column] = Math.Min(substitution, insertionOrDeletion);
                diagonal = above;
            }
        }

        return row[^1];
    }
}
