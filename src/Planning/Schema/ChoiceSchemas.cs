using System.Globalization;
using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;
using static CstGrid.Planning.Schema.SchemaParts;

namespace CstGrid.Planning.Schema;

/// <summary>The schemas of parameters that are choices.</summary>
internal static class ChoiceSchemas
{
    /// <summary>One choice, or a list of them.</summary>
    public static JsonObject Values(Parameter parameter) => AnyOf(One(parameter), ListOf(One(parameter)));

    public static JsonObject Swept(Parameter parameter) => Described(Values(parameter), HelpOf(parameter));

    // An editor reads an unquoted 1e3 or no as a number or a truth value, though the loader takes it as text.
    private static JsonObject One(Parameter parameter)
    {
        var names = parameter.Choices.Select(choice => (JsonNode)choice);
        var numbers = parameter.Choices.Select(AsNumber).OfType<decimal>().Distinct().Select(value => (JsonNode)value);
        var truths = parameter.Choices.Select(AsTruth).OfType<bool>().Distinct().Select(value => (JsonNode)value);
        return new JsonObject { ["enum"] = new JsonArray([.. names, .. numbers, .. truths]) };
    }

    private static decimal? AsNumber(string choice) =>
        decimal.TryParse(choice, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static bool? AsTruth(string choice) =>
        choice.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };
}
