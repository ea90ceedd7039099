using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using CstGrid.Execution.Hosting;
using CstGrid.Storage.Connecting;

namespace CstGrid.Worker;

/// <summary>One JSON object a line, on standard error.</summary>
internal static class JsonLog
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Write(LogLine line)
    {
        var entry = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = Key(line.Level.ToString()),
            ["event"] = line.Event is null ? line.Category : Key(line.Event),
            ["message"] = line.Message,
            ["worker"] = ThisMachine.ProcessName,
        };
        foreach (var (name, value) in line.Fields)
        {
            entry.TryAdd(Key(name), Value(value));
        }

        Console.Error.WriteLine(entry.ToJsonString(Readable));
    }

    private static string Key(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static JsonNode Value(object? value) =>
        value switch
        {
            int number => number,
            long number => number,
            double number => number,
            _ => Secrets.Redact(value?.ToString() ?? ""),
        };
}
