using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;
using static CstGrid.Planning.Schema.SchemaParts;

namespace CstGrid.Planning.Schema;

/// <summary>The schemas of numbers, of ranges, and of lists of both, for each kind of parameter.</summary>
internal static class NumberSchemas
{
    // YAML 1.1 parsers read 1e3 as text, so numbers may be strings too.
    private const string NumberPattern = @"^[-+]?[0-9_.]+([eE][-+]?[0-9]+)?";
    private const string DurationUnitPattern = " ?(ms|s|m|min|h|d)?";

    /// <summary>What the other schemas of this class refer to.</summary>
    public static JsonObject Definitions()
    {
        var definitions = new JsonObject();
        foreach (var kind in Enum.GetValues<ParameterKind>().Where(kind => kind != ParameterKind.Choice))
        {
            definitions.Add(NumberName(kind), DefineNumber(kind));
            definitions.Add(RangeName(kind), DefineRange(kind));
            definitions.Add(ValuesName(kind), DefineValues(kind));
        }

        return definitions;
    }

    /// <summary>A number, a range, or a list of both, without bounds.</summary>
    public static JsonObject Values(ParameterKind kind) => Reference(ValuesName(kind));

    /// <summary>One number within the parameter's bounds.</summary>
    public static JsonObject One(Parameter parameter) => Bounded(parameter, Number(parameter.Kind));

    /// <summary>A number, a range, or a list of both, within the parameter's bounds.</summary>
    public static JsonObject Swept(Parameter parameter)
    {
        var schema = Bounded(parameter, Values(parameter.Kind));
        schema["items"] = new JsonObject { ["minimum"] = parameter.Min, ["maximum"] = parameter.Max };
        return schema;
    }

    private static JsonObject DefineNumber(ParameterKind kind)
    {
        var type = kind == ParameterKind.Whole ? "integer" : "number";
        var unit = kind == ParameterKind.Duration ? DurationUnitPattern : "";
        return new JsonObject { ["type"] = new JsonArray(type, "string"), ["pattern"] = $"{NumberPattern}{unit}$" };
    }

    private static JsonObject DefineRange(ParameterKind kind)
    {
        string[] required = kind == ParameterKind.Whole ? ["from", "to"] : ["from", "to", "step"];
        var keys = new JsonObject
        {
            ["from"] = Number(kind),
            ["to"] = Number(kind),
            ["step"] = Number(kind),
        };
        return ClosedObject(required, keys);
    }

    private static JsonObject DefineValues(ParameterKind kind)
    {
        var list = ListOf(AnyOf(Number(kind), Range(kind)));
        return AnyOf(Number(kind), Range(kind), list);
    }

    private static JsonObject Bounded(Parameter parameter, JsonObject shape)
    {
        // Draft 7 ignores whatever stands beside a reference, so the reference goes inside allOf.
        var schema = new JsonObject
        {
            ["allOf"] = new JsonArray(shape),
            ["minimum"] = parameter.Min,
            ["maximum"] = parameter.Max,
        };
        return Described(schema, HelpOf(parameter));
    }

    private static JsonObject Number(ParameterKind kind) => Reference(NumberName(kind));

    private static JsonObject Range(ParameterKind kind) => Reference(RangeName(kind));

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static string NumberName(ParameterKind kind) => kind.ToString().ToLowerInvariant();

    private static string RangeName(ParameterKind kind) => $"{NumberName(kind)}-range";

    private static string ValuesName(ParameterKind kind) => $"{NumberName(kind)}-values";
}
