using System.Text.Json;

namespace CstGrid.Coordinator.Cli;

/// <summary>Writes an object's properties as JSON with snake_case keys.</summary>
internal static class SnakeCaseJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    /// <returns>Ends in a line feed.</returns>
    public static string Indented(object value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <returns>Ends in a line feed.</returns>
    public static string OneLine(object value) => JsonSerializer.SerializeToNode(value, Options)!.ToJsonString() + "\n";
}
