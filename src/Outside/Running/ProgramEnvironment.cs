using System.Collections;

namespace CstGrid.Outside.Running;

/// <summary>A program inherits our environment, less whatever leads to our servers.</summary>
internal static class ProgramEnvironment
{
    private static readonly string[] HiddenNameStarts =
    [
        "CSTGRID_",
        "PG",
        "POSTGRES",
        "NPGSQL",
        "RABBITMQ",
        "AMQP",
        "OTEL_",
        "DATABASE_URL",
        "CREDENTIALS_DIRECTORY",
        "NOTIFY_SOCKET",
    ];

    private static readonly string[] HiddenValueParts = ["postgres://", "postgresql://", "amqp://", "amqps://"];

    /// <summary>Each variable as NAME=VALUE.</summary>
    /// <param name="scratch">The folder for the program's temporary files.</param>
    public static string[] For(string folder, string scratch)
    {
        Dictionary<string, string?> variables = [];
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            variables[(string)variable.Key] = (string?)variable.Value;
        }

        RemoveConnectionSettings(variables);
        variables["PWD"] = folder;
        variables["TMPDIR"] = scratch;
        variables["TMP"] = scratch;
        variables["TEMP"] = scratch;
        return [.. variables.Select(variable => $"{variable.Key}={variable.Value}")];
    }

    public static void RemoveConnectionSettings(IDictionary<string, string?> variables)
    {
        foreach (var (name, _) in variables.Where(IsConnectionSetting).ToArray())
        {
            variables.Remove(name);
        }
    }

    private static bool IsConnectionSetting(KeyValuePair<string, string?> variable) =>
        HiddenNameStarts.Any(start => variable.Key.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        || HiddenValueParts.Any(part => variable.Value?.Contains(part, StringComparison.OrdinalIgnoreCase) == true);
}
