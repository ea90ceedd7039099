using CstGrid.Core;

namespace CstGrid.Planning.Fields;

/// <summary>Finds files as a shell does, by <c>*</c>, <c>?</c>, <c>[a-z]</c> and <c>**</c>. A name that exists is taken literally.</summary>
internal static class Glob
{
    private const string AnyFolders = "**";

    /// <returns>Full paths in ordinal order; never none.</returns>
    public static List<string> Files(string folder, string pattern, string except, CancellationToken cancellation)
    {
        var rooted = pattern.StartsWith("~/", StringComparison.Ordinal)
            ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + pattern[1..]
            : pattern;
        var full = Path.GetFullPath(rooted, folder);
        var root = Path.GetPathRoot(full)!;
        IEnumerable<string> found = [root];
        foreach (
            var part in full[root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            found = [.. found.Where(Directory.Exists).SelectMany(parent => Step(parent, part)).Distinct()];
        }

        List<string> files =
        [
            .. found.Where(path => path != except && File.Exists(path)).Order(StringComparer.Ordinal),
        ];
        return files.Count > 0
            ? files
            : throw new InputException(
                full == except ? $"'{pattern}' is the sweep file itself" : ExplainNoMatch(pattern, full)
            );
    }

    public static bool Matches(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        var (position, afterStar, starEnd) = (0, -1, 0);
        for (var index = 0; index < name.Length; )
        {
            if (position < pattern.Length && pattern[position] == '*')
            {
                (afterStar, starEnd) = (++position, index);
            }
            else if (
                position < pattern.Length
                && LengthMatching(pattern[position..], name[index]) is > 0 and var length
            )
            {
                (position, index) = (position + length, index + 1);
            }
            else if (afterStar >= 0)
            {
                (position, index) = (afterStar, ++starEnd);
            }
            else
            {
                return false;
            }
        }

        return !pattern[position..].ContainsAnyExcept('*');
    }

    public static bool IsPattern(string text) => text.AsSpan().ContainsAny("*?[");

    private static IEnumerable<string> Step(string parent, string part)
    {
        var literal = Path.Combine(parent, part);
        if (!IsPattern(part) || Path.Exists(literal))
        {
            return [literal];
        }

        var options = new EnumerationOptions
        {
            AttributesToSkip = part.StartsWith('.') ? FileAttributes.None : FileAttributes.Hidden,
        };
        if (part != AnyFolders)
        {
            return Directory
                .EnumerateFileSystemEntries(parent, "*", options)
                .Where(path => Matches(part, Path.GetFileName(path.AsSpan())));
        }

        // Links are not followed, since they may lead round in a circle.
        options.AttributesToSkip |= FileAttributes.ReparsePoint;
        options.RecurseSubdirectories = true;
        return Directory.EnumerateFileSystemEntries(parent, "*", options).Prepend(parent);
    }

    /// <returns>The length of the pattern's first element when it accepts the letter, and otherwise 0.</returns>
    private static int LengthMatching(ReadOnlySpan<char> pattern, char letter)
    {
        var close = pattern[0] == '[' ? pattern.IndexOf(']') : -1;
        if (close < 2)
        {
            return pattern[0] == '?' || pattern[0] == letter ? 1 : 0;
        }

        var (negated, listed) = (pattern[1] is '!' or '^', false);
        for (var members = pattern[(negated ? 2 : 1)..close]; !members.IsEmpty; )
        {
            var last = members is [_, '-', _, ..] ? 2 : 0;
            listed |= letter >= members[0] && letter <= members[last];
            members = members[(last + 1)..];
        }

        return listed != negated ? close + 1 : 0;
    }

    private static string ExplainNoMatch(string pattern, string full)
    {
        if (Directory.Exists(full))
        {
            return $"'{pattern}' is a folder; for the files in it write '{Path.Join(pattern, "*")}'";
        }

        var where = pattern == full ? "" : $" (looked for {full})";
        if (IsPattern(pattern))
        {
            return $"no file matches '{pattern}'{where}";
        }

        var folder = Path.GetDirectoryName(full);
        var neighbours = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Select(path => Path.GetFileName(path))
            : [];
        var hint = Spelling.Hint(Path.GetFileName(full), neighbours.Take(10_000));
        return $"file '{pattern}' does not exist{where}{(hint.EndsWith('?') ? $"; {hint}" : "")}";
    }
}
