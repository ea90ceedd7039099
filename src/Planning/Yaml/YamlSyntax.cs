namespace CstGrid.Planning.Yaml;

/// <summary>The parser says what it expected; the usual causes are easier to act on.</summary>
internal static class YamlSyntax
{
    private static readonly (Func<string, bool> Shows, string Advice)[] UsualCauses =
    [
        (row => row.TakeWhile(char.IsWhiteSpace).Contains('\t'), "indent with spaces, not tabs"),
        (row => row.Contains('\u00A0', StringComparison.Ordinal), "replace the no-break spaces with plain ones"),
        (row => row.StartsWith("```", StringComparison.Ordinal), "remove the Markdown fence"),
        (row => row.Contains("file: *", StringComparison.Ordinal), "a pattern that starts with * needs quotes"),
        (
            row => row.Contains("file: [", StringComparison.Ordinal) && !row.TrimEnd().EndsWith(']'),
            "a file name that starts with [ needs quotes"
        ),
        (row => row.Contains(":\\", StringComparison.Ordinal), "write a Windows path in single quotes or with /"),
        (row => row.TrimStart(' ', '-').Split(' ')[0].Split(':') is [[_, ..], [_, ..]], "put a space after the colon"),
    ];

    /// <summary>Records the parser's complaint about the given lines, at the one that shows a usual cause or else at the first.</summary>
    public static void Report(string text, int firstLine, int lastLine, string complaint, Findings findings)
    {
        // The parser may notice a cause one line late, and places a tab at the start of the enclosing mapping.
        var (from, to) = (
            Math.Max(1, firstLine - 1),
            complaint.Contains(" tab ", StringComparison.Ordinal) ? int.MaxValue : lastLine
        );
        var (line, advice) = text.ReplaceLineEndings("\n")
            .Split('\n')
            .Take((from - 1)..to)
            .SelectMany(
                (row, offset) =>
                    UsualCauses.Where(cause => cause.Shows(row)).Select(cause => (from + offset, $"; {cause.Advice}"))
            )
            .FirstOrDefault((firstLine, ""));
        findings.Add(line, $"not valid YAML: {complaint.TrimEnd('.')}{advice}");
    }
}
