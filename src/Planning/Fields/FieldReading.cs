using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>
/// Reads fields as the types that sweep files use. Each method records a mistake and returns nothing when it cannot.
/// </summary>
internal static class FieldReading
{
    public static IReadOnlyList<YamlValue> Items(this YamlField field, Findings findings)
    {
        if (field.Value.IsNull || field.Value.Items.Count == 0)
        {
            findings.AddMistake(field.Line, $"'{field.WrittenKey}' is empty");
            return [];
        }

        return field.Value.Items;
    }

    public static string? Text(this YamlField field, Findings findings)
    {
        var text = (field.Value as YamlScalar)?.Text;
        if (string.IsNullOrWhiteSpace(text) || text.Contains('\0', StringComparison.Ordinal))
        {
            var message = $"'{field.WrittenKey}' needs one word or name, but has {field.Value.Description}";
            findings.AddMistake(field.Line, message);
            return null;
        }

        return text;
    }

    /// <summary>The texts of a list, or the one text, each with its line.</summary>
    public static List<(string Text, int Line)> Texts(this YamlField field, Findings findings)
    {
        List<(string Text, int Line)> texts = [];
        foreach (var item in field.Items(findings))
        {
            var text = new YamlField(field.WrittenKey, item.Line, item).Text(findings);
            if (text is not null)
            {
                texts.Add((text, item.Line));
            }
        }

        return texts;
    }

    public static T? Parsed<T>(this YamlField field, Func<string, T> parse, Findings findings)
    {
        var text = field.Text(findings);
        if (text is null)
        {
            return default;
        }

        return findings.Try(field.Line, () => parse(text.Trim()));
    }

    public static decimal? Number(this YamlField field, Parameter parameter, Findings findings) =>
        findings.Try<decimal?>(field.Line, () => NumberReading.Read(field.Value, parameter));

    public static string? Name(this YamlField field, Findings findings) => field.Parsed(CheckName, findings);

    public static bool Switch(this YamlField field, Findings findings) =>
        field.Parsed(text => ReadOption.ParseSwitch(field.Key, text), findings);

    /// <exception cref="InputException">The text cannot name a sweep, an instance or a group.</exception>
    public static string CheckName(string name)
    {
        if (name.Length is 0 or > SweepLimits.MaxNameLength)
        {
            throw new InputException(
                $"a name must have from 1 to {SweepLimits.MaxNameLength} characters, not {name.Length}"
            );
        }

        if (name.Any(char.IsControl))
        {
            throw new InputException("a name must be one line without control characters");
        }

        return name;
    }

    /// <summary>A bare value in a list of entries is short for the entry's main key with that value.</summary>
    public static YamlMap AsEntry(this YamlValue item, string mainKey)
    {
        if (item is YamlMap entry)
        {
            return entry;
        }

        return new YamlMap(item.Line, [new YamlField(mainKey, item.Line, item)]);
    }
}
