using System.Text.Json.Nodes;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>Solvers and generators with their parameters, as text or as JSON.</summary>
internal static class CatalogListing
{
    private const int Indent = 22;

    public static string ToText(IEnumerable<CatalogEntry> entries)
    {
        List<string> paragraphs = [];
        foreach (var section in entries.GroupBy(SectionTitle))
        {
            paragraphs.Add(section.Key);
            paragraphs.AddRange(section.Select(Paragraph));
        }

        return string.Join("\n\n", paragraphs);
    }

    public static JsonArray ToJson(IEnumerable<CatalogEntry> entries) => new([.. entries.Select(EntryToJson)]);

    private static string SectionTitle(CatalogEntry entry)
    {
        var kind = entry.IsSolver ? "Solvers" : "Generators";
        return $"{kind} for the {entry.Problem.Name()} problem";
    }

    private static string Paragraph(CatalogEntry entry)
    {
        List<string> items = [Labelled($"  {entry.Name}", entry.Description)];
        foreach (var parameter in entry.Parameters)
        {
            items.Add(Labelled($"    {parameter.Name}", $"{parameter.Help} ({Details(parameter)})".TrimStart()));
        }

        return string.Join('\n', items);
    }

    private static string Details(Parameter parameter)
    {
        List<string> details = [];
        if (parameter.Default is { } value)
        {
            details.Add($"default {parameter.Format(value)}");
        }

        details.Add(AllowedValues(parameter));
        details.AddRange(parameter.Aliases.Select(alias => $"also {alias}"));
        return string.Join("; ", details);
    }

    private static string AllowedValues(Parameter parameter) =>
        parameter.Kind == ParameterKind.Choice
            ? $"one of {string.Join(", ", parameter.Choices)}"
            : $"{parameter.Format(parameter.Min)} to {parameter.Format(parameter.Max)}";

    /// <summary>The text wraps in a column to the right of its label.</summary>
    private static string Labelled(string label, string text)
    {
        var lines = TextTable.Wrap(text, TextTable.ScreenWidth - Indent);
        var indentedBreak = "\n" + new string(' ', Indent);
        return $"{label.PadRight(Indent - 1)} {string.Join(indentedBreak, lines)}";
    }

    private static JsonObject EntryToJson(CatalogEntry entry) =>
        new()
        {
            ["kind"] = entry.IsSolver ? "solver" : "generator",
            ["name"] = entry.Name,
            ["problem"] = entry.Problem.Name(),
            ["revision"] = entry.Revision,
            ["description"] = entry.Description,
            ["parameters"] = new JsonArray([.. entry.Parameters.Select(ParameterToJson)]),
        };

    private static JsonObject ParameterToJson(Parameter parameter)
    {
        var json = new JsonObject
        {
            ["name"] = parameter.Name,
            ["aliases"] = JsonOutput.ArrayOf(parameter.Aliases),
            ["type"] = parameter.Kind.ToString().ToLowerInvariant(),
            ["default"] = parameter.Default,
            ["min"] = parameter.Min,
            ["max"] = parameter.Max,
            ["description"] = parameter.Help,
        };
        if (parameter.Kind == ParameterKind.Choice)
        {
            json["default"] = parameter.Default is { } position ? parameter.Format(position) : null;
            json["min"] = null;
            json["max"] = null;
            json["values"] = JsonOutput.ArrayOf(parameter.Choices);
        }

        return json;
    }
}
