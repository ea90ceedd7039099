using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>Writes JSON and leaves the letters of every alphabet as they are.</summary>
internal static class JsonOutput
{
    /// <summary>The default encoder guards HTML, and would escape every name that is not ASCII.</summary>
    public static JsonWriterOptions Options =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    /// <param name="path">Null for standard output.</param>
    public static void WriteIndented(string? path, JsonNode value)
    {
        using var output = OutputFile.Open(path);
        using (var writer = new Utf8JsonWriter(output.Stream, Options with { Indented = true }))
        {
            value.WriteTo(writer);
        }

        output.Text.WriteLine();
        output.Commit();
    }

    public static JsonArray ArrayOf(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
}
