using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Local;

internal static class Printing
{
    /// <summary>The default encoder guards HTML, and would escape every name that is not ASCII.</summary>
    public static JsonWriterOptions JsonOptions =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    public static void Json(string? path, JsonNode value) => OutputFile.Write(path, output =>
        {
            using (var writer = new Utf8JsonWriter(output.Stream, JsonOptions with { Indented = true }))
            {
                value.WriteTo(writer);
            }

            output.Text.WriteLine();
        });

    public static void Facts(TextWriter writer, IReadOnlyList<(string Label, string Value)> facts)
    {
        var width = facts.Max(fact => fact.Label.Length);
        foreach (var (label, value) in facts)
        {
            writer.WriteLine($"{label.PadRight(width)}  {Terminal.Printable(value)}");
        }
    }
}
