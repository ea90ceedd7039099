using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;

namespace CstGrid.Planning.Schema;

/// <summary>The shapes that the schema is built from, in JSON Schema draft 7, which editors know best.</summary>
internal static class SchemaParts
{
    /// <summary>An object that has no other keys than <paramref name="keys"/>.</summary>
    public static JsonObject ClosedObject(string[] required, JsonObject keys) =>
        new()
        {
            ["type"] = "object",
            ["required"] = Strings(required),
            ["additionalProperties"] = false,
            ["properties"] = keys,
        };

    /// <summary>An object whose other keys depend on the value of <paramref name="tag"/>.</summary>
    public static JsonObject Tagged(string tag, IReadOnlyList<TagValue> values)
    {
        var cases = new JsonArray();
        foreach (var (name, help, keys) in values)
        {
            keys.Insert(0, tag, Text(help));
            cases.Add(new JsonObject { ["if"] = Has(tag, name), ["then"] = ClosedObject([tag], keys) });
        }

        var tagSchema = new JsonObject { ["enum"] = Strings(values.Select(value => value.Name)) };
        return new JsonObject
        {
            ["type"] = "object",
            ["required"] = Strings([tag]),
            ["properties"] = new JsonObject { [tag] = tagSchema },
            ["allOf"] = cases,
        };
    }

    public static JsonObject Has(string key) => new() { ["type"] = "object", ["required"] = Strings([key]) };

    public static JsonObject Has(string key, string value) =>
        new()
        {
            ["required"] = Strings([key]),
            ["properties"] = new JsonObject { [key] = Constant(value) },
        };

    public static JsonObject Constant(string value) => new() { ["const"] = value };

    public static JsonObject AnyOf(params JsonNode[] shapes) => new() { ["anyOf"] = new JsonArray(shapes) };

    public static JsonObject AllOf(params JsonNode[] shapes) => new() { ["allOf"] = new JsonArray(shapes) };

    public static JsonObject ListOf(JsonObject item) =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = item,
        };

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

    public static IEnumerable<string> NamesOf(Parameter parameter) => parameter.Aliases.Prepend(parameter.Name);

    public static string HelpOf(Parameter parameter) =>
        parameter.Default is { } value ? $"{parameter.Help} The default is {parameter.Format(value)}." : parameter.Help;

    private static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    /// <summary>One value of a tag, such as a solver's name, with the keys that it allows.</summary>
    public sealed record TagValue(string Name, string Help, JsonObject Keys);
}
