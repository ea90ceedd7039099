using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;

namespace CstGrid.Planning.Schema;

/// <summary>The shapes that <see cref="SweepSchema"/> is built from, in JSON Schema draft 7, which editors know best.</summary>
internal static class SchemaParts
{
    // YAML 1.1 parsers read 1e3 as text, so numbers may be strings too.
    private const string NumberPattern = @"^[-+]?[0-9_.]+([eE][-+]?[0-9]+)?";

    public static JsonObject Definitions() =>
        new(
            Enum.GetValues<ParameterKind>()
                .SelectMany(kind => new Dictionary<string, JsonNode?>
                {
                    [NameOf(kind)] = new JsonObject
                    {
                        ["type"] = new JsonArray(kind == ParameterKind.Whole ? "integer" : "number", "string"),
                        ["pattern"] = NumberPattern + (kind == ParameterKind.Duration ? " ?(ms|s|m|min|h|d)?$" : "$"),
                    },
                    [$"{NameOf(kind)}-range"] = Keys(
                        required: kind == ParameterKind.Whole ? ["from", "to"] : ["from", "to", "step"],
                        ("from", Reference(kind)),
                        ("to", Reference(kind)),
                        ("step", Reference(kind))
                    ),
                    [$"{NameOf(kind)}-values"] = new JsonObject
                    {
                        ["anyOf"] = new JsonArray(
                            Reference(kind),
                            Reference(kind, "-range"),
                            ListOf(
                                new JsonObject { ["anyOf"] = new JsonArray(Reference(kind), Reference(kind, "-range")) }
                            )
                        ),
                    },
                })
        );

    public static JsonObject Keys(string[] required, params IEnumerable<(string Name, JsonObject Schema)> keys) =>
        new()
        {
            ["type"] = "object",
            ["required"] = Strings(required),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)key.Schema))),
        };

    /// <summary>An object whose other keys depend on the value of <paramref name="tag"/>.</summary>
    public static JsonObject Tagged(
        string tag,
        (string Name, string Help, IEnumerable<(string, JsonObject)> Keys)[] kinds
    ) =>
        new()
        {
            ["type"] = "object",
            ["required"] = Strings([tag]),
            ["properties"] = new JsonObject
            {
                [tag] = new JsonObject { ["enum"] = Strings(kinds.Select(kind => kind.Name)) },
            },
            ["allOf"] = new JsonArray([
                .. kinds.Select(kind => new JsonObject
                {
                    ["if"] = Has(tag, kind.Name),
                    ["then"] = Keys([tag], kind.Keys.Prepend((tag, Text(kind.Help)))),
                }),
            ]),
        };

    public static JsonObject Has(string key) => new() { ["type"] = "object", ["required"] = Strings([key]) };

    public static JsonObject Has(string key, string value) =>
        new()
        {
            ["required"] = Strings([key]),
            ["properties"] = new JsonObject { [key] = new JsonObject { ["const"] = value } },
        };

    public static JsonObject ListOf(JsonObject item) =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = item,
        };

    public static JsonObject Values(ParameterKind kind) => Reference(kind, "-values");

    public static JsonObject One(Parameter parameter) => Bounded(parameter, Reference(parameter.Kind));

    public static JsonObject Swept(Parameter parameter)
    {
        var schema = Bounded(parameter, Values(parameter.Kind));
        schema["items"] = new JsonObject { ["minimum"] = parameter.Min, ["maximum"] = parameter.Max };
        return schema;
    }

    public static JsonObject Text(string help) =>
        Described(new JsonObject { ["type"] = new JsonArray("string", "number") }, help);

    public static JsonObject Texts(string help) =>
        Described(new JsonObject { ["type"] = new JsonArray("string", "number", "array") }, help);

    public static JsonObject Switch(string help) =>
        Described(new JsonObject { ["enum"] = new JsonArray(true, false, "yes", "no") }, help);

    public static JsonObject Choice(IEnumerable<string> names, string help) =>
        Described(new JsonObject { ["enum"] = Strings(names) }, help);

    public static JsonObject Described(JsonObject schema, string help)
    {
        schema.Insert(0, "description", help);
        return schema;
    }

    private static JsonObject Bounded(Parameter parameter, JsonObject shape) =>
        Described(
            new JsonObject
            {
                ["allOf"] = new JsonArray(shape),
                ["minimum"] = parameter.Min,
                ["maximum"] = parameter.Max,
            },
            parameter.Default is { } fallback
                ? $"{parameter.Help} The default is {parameter.Format(fallback)}."
                : parameter.Help
        );

    private static JsonObject Reference(ParameterKind kind, string suffix = "") =>
        new() { ["$ref"] = $"#/definitions/{NameOf(kind)}{suffix}" };

    private static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static string NameOf(ParameterKind kind) => kind.ToString().ToLowerInvariant();
}
