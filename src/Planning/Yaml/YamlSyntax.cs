using CstGrid.Planning.Checks;

namespace CstGrid.Planning.Yaml;

/// <summary>Explains syntax errors. The parser says what it expected; the usual causes are easier to act on.</summary>
internal static class YamlSyntax
{
    /// <summary>
    /// Records the parser's complaint about the given lines, at the one that shows a usual cause or else at the first.
    /// </summary>
    public static void Report(string text, int firstLine, int lastLine, string complaint, Findings findings)
    {
        var message = $"not valid YAML: {complaint.TrimEnd('.')}";
        var rows = text.ReplaceLineEndings("\n").Split('\n');

        // The parser may notice a cause one line late, and places a tab at the start of the enclosing mapping.
        var isAboutTab = complaint.Contains(" tab ", StringComparison.Ordinal);
        var from = Math.Max(1, firstLine - 1);
        var to = isAboutTab ? rows.Length : Math.Min(lastLine, rows.Length);
        for (var line = from; line <= to; line++)
        {
            var advice = AdviceFor(rows[line - 1]);
            if (advice is not null)
            {
                findings.AddMistake(line, $"{message}; {advice}");
                return;
            }
        }

        findings.AddMistake(firstLine, message);
    }

    /// <returns>Null when the row shows none of the usual causes.</returns>
    private static string? AdviceFor(string row)
    {
        var indentation = row.TakeWhile(char.IsWhiteSpace);
        if (indentation.Contains('\t'))
        {
            return "indent with spaces, not tabs";
        }

        if (row.Contains('\u00A0', StringComparison.Ordinal))
        {
            return "replace the no-break spaces with plain ones";
        }

        if (row.StartsWith("```", StringComparison.Ordinal))
        {
            return "remove the Markdown fence";
        }

        if (row.Contains("file: *", StringComparison.Ordinal))
        {
            return "a pattern that starts with * needs quotes";
        }

        if (row.Contains("file: [", StringComparison.Ordinal) && !row.TrimEnd().EndsWith(']'))
        {
            return "a file name that starts with [ needs quotes";
        }

        if (row.Contains(":\\", StringComparison.Ordinal))
        {
            return "write a Windows path in single quotes or with /";
        }

        return JoinsKeyAndValue(row) ? "put a space after the colon" : null;
    }

    /// <summary>Whether the row starts like "seeds:3".</summary>
    private static bool JoinsKeyAndValue(string row)
    {
        var firstWord = row.TrimStart(' ', '-').Split(' ')[0];
        var sides = firstWord.Split(':');
        return sides.Length == 2 && sides[0].Length > 0 && sides[1].Length > 0;
    }
}
