using CstGrid.Core;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Reports keys that a map should not have, with a guess at what was meant.</summary>
internal static class UnknownKeys
{
    /// <param name="owner">What the map is, for the message.</param>
    /// <returns>True when the map has no other keys than the known ones.</returns>
    public static bool Check(YamlMap map, IReadOnlyCollection<string> known, string owner, Findings findings)
    {
        var unknown = map.Fields.Where(field => !known.Contains(field.Key)).ToList();
        foreach (var field in unknown)
        {
            Report(field, known, owner, findings);
        }

        return unknown.Count == 0;
    }

    public static void Report(YamlField field, IEnumerable<string> known, string owner, Findings findings)
    {
        var hasColon = field.WrittenKey.Contains(':', StringComparison.Ordinal);
        var hint = hasColon ? "put a space after the colon" : Spelling.Hint(field.Key, known);
        findings.AddMistake(field.Line, $"{owner} has no key '{field.WrittenKey}'; {hint}");
    }

    /// <summary>The end of a "needs this key" message: empty, unless the entry has a key that is nearly it.</summary>
    public static string NearMiss(YamlMap entry, params string[] needed)
    {
        foreach (var field in entry.Fields)
        {
            var suggestion = Suggestion(field.Key, needed);
            if (suggestion is not null)
            {
                return $", but has '{field.WrittenKey}'; {suggestion}";
            }
        }

        return "";
    }

    /// <returns>"did you mean …?", or null when no known name is near.</returns>
    public static string? Suggestion(string typed, IEnumerable<string> known)
    {
        var hint = Spelling.Hint(typed, known);
        return hint.EndsWith('?') ? hint : null;
    }
}
