using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Reads fields as the types that sweep files use. Each method records a mistake and returns nothing when it cannot.</summary>
internal static class FieldReading
{
    public static IReadOnlyList<Node> Items(this Field field, Findings findings)
    {
        if (field.Value is ScalarNode { Text: null } or ListNode { Items.Count: 0 })
        {
            findings.Add(field.Line, $"'{field.Written}' is empty");
            return [];
        }

        return field.Value.Items;
    }

    public static string? Text(this Field field, Findings findings)
    {
        if (
            field.Value is ScalarNode { Text: { } text }
            && !string.IsNullOrWhiteSpace(text)
            && !text.Contains('\0', StringComparison.Ordinal)
        )
        {
            return text;
        }

        findings.Add(field.Line, $"'{field.Written}' needs one word or name, but has {field.Value.Description}");
        return null;
    }

    /// <summary>The texts of a list, or the one text, each with its line.</summary>
    public static List<(string Text, int Line)> Texts(this Field field, Findings findings) =>
        [
            .. field
                .Items(findings)
                .Select(item => (Text: new Field(field.Written, item.Line, item).Text(findings)!, item.Line))
                .Where(item => item.Text is not null),
        ];

    public static T? Parsed<T>(this Field field, Func<string, T> parse, Findings findings) =>
        field.Text(findings) is { } text ? findings.Try(field.Line, () => parse(text.Trim())) : default;

    public static decimal? Number(this Field field, Parameter parameter, Findings findings) =>
        findings.Try<decimal?>(field.Line, () => ValueSet.ReadOne(field.Value, parameter));

    public static string? Name(this Field field, Findings findings) => field.Parsed(CheckName, findings);

    public static bool Switch(this Field field, Findings findings) =>
        field.Parsed(text => ReadOption.ParseSwitch(field.Key, text), findings);

    public static string CheckName(string name) =>
        name.Length is 0 or > SweepLimits.MaxNameLength
            ? throw new InputException(
                $"a name must have from 1 to {SweepLimits.MaxNameLength} characters, not {name.Length}"
            )
        : name.Any(char.IsControl) ? throw new InputException("a name must be one line without control characters")
        : name;

    /// <summary>A bare value in a list of entries is short for the entry's main key with that value.</summary>
    public static MapNode AsEntry(this Node node, string mainKey) =>
        node as MapNode ?? new MapNode(node.Line, [new Field(mainKey, node.Line, node)]);

    /// <summary>The end of a "needs this key" message, when the entry has a key that is nearly it.</summary>
    public static string NearMiss(this MapNode entry, params string[] keys) =>
        entry
            .Fields.Select(field => (field.Written, Hint: Spelling.Hint(field.Key, keys)))
            .Where(candidate => candidate.Hint.EndsWith('?'))
            .Select(candidate => $", but has '{candidate.Written}'; {candidate.Hint}")
            .FirstOrDefault("");

    public static bool HasOnly(this MapNode map, IReadOnlyCollection<string> keys, string owner, Findings findings)
    {
        var unknown = map.Fields.Where(field => !keys.Contains(field.Key)).ToList();
        unknown.ForEach(field => field.Reject(keys, owner, findings));
        return unknown.Count == 0;
    }

    public static void Reject(this Field field, IEnumerable<string> keys, string owner, Findings findings)
    {
        var hint = field.Written.Contains(':', StringComparison.Ordinal)
            ? "put a space after the colon"
            : Spelling.Hint(field.Key, keys);
        findings.Add(field.Line, $"{owner} has no key '{field.Written}'; {hint}");
    }
}
