namespace CstGrid.Core;

internal static class Spelling
{
    /// <summary>The end of an "unknown name" message: the nearest known name, or else all of them.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        var names = known.Distinct().ToArray();
        var lowered = typed.ToLowerInvariant();
        var allowed = Math.Max(2, typed.Length / 3);
        var nearest = names
            .Where(name => Math.Abs(name.Length - typed.Length) <= allowed)
            .Select(name => (Name: name, Edits: EditDistance(lowered, name.ToLowerInvariant())))
            .Where(candidate => candidate.Edits <= allowed && candidate.Edits < candidate.Name.Length)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is not null ? $"did you mean '{nearest}'?"
            : names.Length == 0 ? "there are none to choose from"
            : $"choose from {string.Join(", ", names.Take(20))}{(names.Length > 20 ? ", ..." : "")}";
    }

    private static int EditDistance(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0]++;
            for (var column = 1; column <= right.Length; column++)
            {
                var substitution = diagonal + (letter == right[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(substitution, Math.Min(diagonal, row[column - 1]) + 1);
            }
        }

        return row[^1];
    }
}
