using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Fields;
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
            foreach (var forms in (ValueForms[])[ValueForms.Listed, ValueForms.Stepless, ValueForms.All])
            {
                definitions.Add(ValuesName(kind, forms), DefineValues(kind, forms));
            }
        }

        return definitions;
    }

    /// <summary>A number, a range, or a list of both, without bounds.</summary>
    public static JsonObject Values(ParameterKind kind, ValueForms forms) => Reference(ValuesName(kind, forms));

    /// <summary>One number within the parameter's bounds.</summary>
    public static JsonObject One(Parameter parameter) => Bounded(parameter, Number(parameter.Kind));

    /// <summary>A number, a range, or a list of both, within the parameter's bounds.</summary>
    public static JsonObject Swept(Parameter parameter, ValueForms forms = ValueForms.Listed)
    {
        var schema = Bounded(parameter, Values(parameter.Kind, forms));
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
        var keys = new JsonObject
        {
            ["from"] = Number(kind),
            ["to"] = Number(kind),
            ["step"] = Number(kind),
            ["factor"] = Described(AllOf(Number(ParameterKind.Number)), "Each value is the one before times this."),
            ["log"] = Switch("Draw uniformly in the logarithm. For a range without a step, under sample or tune."),
        };
        return ClosedObject(required: ["from", "to"], keys);
    }

    private static JsonObject DefineValues(ParameterKind kind, ValueForms forms)
    {
        var list = ListOf(AnyOf([.. Items(kind, forms)]));
        return AnyOf([.. Items(kind, forms), list]);
    }

    private static IEnumerable<JsonObject> Items(ParameterKind kind, ValueForms forms)
    {
        yield return Number(kind);

        var mayLackStep = kind == ParameterKind.Whole || forms.HasFlag(ValueForms.Stepless);
        yield return mayLackStep ? Range(kind) : AllOf(Range(kind), AnyOf(Has("step"), Has("factor")));

        if (forms.HasFlag(ValueForms.Scaled))
        {
            yield return Scaled(kind == ParameterKind.Whole ? ParameterKind.Number : kind);
        }
    }

    private static JsonObject Scaled(ParameterKind rate)
    {
        var keys = new JsonObject
        {
            [RangeReading.PerVertex] = Rates("Times the number of each instance's vertices."),
            [RangeReading.PerEdge] = Rates("Times the number of each instance's edges."),
        };
        var scaled = ClosedObject(required: [], keys);
        scaled["minProperties"] = 1;
        scaled["maxProperties"] = 1;
        return scaled;

        JsonObject Rates(string help) => Described(AllOf(Values(rate, ValueForms.Stepless)), help);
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

    private static string ValuesName(ParameterKind kind, ValueForms forms) =>
        forms switch
        {
            ValueForms.Listed => $"{NumberName(kind)}-values",
            ValueForms.Stepless => $"{NumberName(kind)}-stepless-values",
            _ => $"{NumberName(kind)}-solver-values",
        };
}
