namespace CstGrid.Coordinator.Sweeps.Yaml;

/// <summary>The parser says what it expected; the usual causes are easier to act on.</summary>
internal static class YamlSyntax
{
    public static string Explain(string text, int line, string complaint)
    {
        var nearby = text.Split('\n').Skip(line - 1).Take(2).ToArray();
        var cause = nearby.Any(row => row.TakeWhile(char.IsWhiteSpace).Contains('\t')) ? "; indent with spaces, not tabs"
            : nearby.Any(row => row.Contains('\u00A0', StringComparison.Ordinal)) ? "; replace the no-break spaces with plain ones"
            : nearby.Take(1).Any(row => row.Contains(": *", StringComparison.Ordinal)) ? "; a pattern that starts with * needs quotes"
            : nearby.Take(1).Any(row => row.Contains("file: [", StringComparison.Ordinal)) ? "; a file name that starts with [ needs quotes"
            : "";
        return $"not valid YAML: {complaint.TrimEnd('.')}{cause}";
    }
}
