using CstGrid.Core;

namespace CstGrid.Planning.Fields;

/// <summary>
/// Finds files as a shell does, by <see cref="Wildcards"/> and <c>**</c>. A name that exists is taken literally.
/// </summary>
internal static class Glob
{
    private const string AnyFolders = "**";
    private const int MaxNamesForHint = 10_000;

    /// <returns>Full paths in ordinal order; never none.</returns>
    /// <exception cref="InputException">No file matches.</exception>
    public static List<string> Files(string folder, string pattern, string except, CancellationToken cancellation)
    {
        var fullPattern = Path.GetFullPath(ExpandHome(pattern), folder);
        var root = Path.GetPathRoot(fullPattern)!;
        var parts = fullPattern[root.Length..]
            .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        List<string> found = [root];
        foreach (var part in parts)
        {
            cancellation.ThrowIfCancellationRequested();
            var parents = found.Where(Directory.Exists);
            found = parents.SelectMany(parent => MatchPart(parent, part)).Distinct().ToList();
        }

        var files = found.Where(path => path != except && File.Exists(path)).Order(StringComparer.Ordinal).ToList();
        if (files.Count > 0)
        {
            return files;
        }

        if (fullPattern == except)
        {
            throw new InputException($"'{pattern}' is the sweep file itself");
        }

        throw new InputException(ExplainNoMatch(pattern, fullPattern));
    }

    private static string ExpandHome(string pattern)
    {
        if (!pattern.StartsWith("~/", StringComparison.Ordinal))
        {
            return pattern;
        }

        return Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + pattern[1..];
    }

    /// <summary>The paths that one part of a pattern stands for within a folder.</summary>
    private static IEnumerable<string> MatchPart(string parent, string part)
    {
        var literal = Path.Combine(parent, part);
        if (!Wildcards.IsPattern(part) || Path.Exists(literal))
        {
            return [literal];
        }

        var options = new EnumerationOptions
        {
            AttributesToSkip = part.StartsWith('.') ? FileAttributes.None : FileAttributes.Hidden,
        };
        if (part != AnyFolders)
        {
            var children = Directory.EnumerateFileSystemEntries(parent, "*", options);
            return children.Where(path => Wildcards.Matches(part, Path.GetFileName(path.AsSpan())));
        }

        // Links are not followed, since they may lead round in a circle.
        options.AttributesToSkip |= FileAttributes.ReparsePoint;
        options.RecurseSubdirectories = true;
        return Directory.EnumerateFileSystemEntries(parent, "*", options).Prepend(parent);
    }

    private static string ExplainNoMatch(string pattern, string fullPattern)
    {
        if (Directory.Exists(fullPattern))
        {
            return $"'{pattern}' is a folder; for the files in it write '{Path.Join(pattern, "*")}'";
        }

        var where = pattern == fullPattern ? "" : $" (looked for {fullPattern})";
        if (Wildcards.IsPattern(pattern))
        {
            return $"no file matches '{pattern}'{where}";
        }

        var message = $"file '{pattern}' does not exist{where}";
        var neighbours = FileNamesIn(Path.GetDirectoryName(fullPattern)).Take(MaxNamesForHint);
        var suggestion = UnknownKeys.Suggestion(Path.GetFileName(fullPattern), neighbours);
        return suggestion is null ? message : $"{message}; {suggestion}";
    }

    private static IEnumerable<string> FileNamesIn(string? folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        return Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Select(path => Path.GetFileName(path));
    }
}
