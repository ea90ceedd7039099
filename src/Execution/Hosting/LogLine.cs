using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>One log entry, ready to print.</summary>
/// <param name="Fields">The values that the message was made from.</param>
public sealed record LogLine(
    LogLevel Level,
    string Category,
    string? Event,
    string Message,
    IReadOnlyList<KeyValuePair<string, object?>> Fields
);
