using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Coordinator.Commands.Analysis;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
    Parquet,
    Markdown,
    Latex,
}

/// <summary>The flags <c>--format</c> and <c>--output</c> of one command.</summary>
internal sealed class OutputOptions(params OutputFormat[] formats)
{
    private static readonly Dictionary<string, OutputFormat> Extensions = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = OutputFormat.Csv,
        [".json"] = OutputFormat.Json,
        [".parquet"] = OutputFormat.Parquet,
        [".md"] = OutputFormat.Markdown,
        [".tex"] = OutputFormat.Latex,
    };

    public Option<string?> Format { get; } =
        new("--format")
        {
            HelpName = string.Join('|', formats.Select(NameOf)),
            Description = "[default: by the extension of --output, or else table]",
        };

    public Option<string?> Path { get; } =
        new("--output", "-o") { HelpName = "file", Description = "Write to this file instead of standard output" };

    /// <summary>Refuses to write over the database itself.</summary>
    public static OutputFile OpenFile(ParseResult parsed, string? path) =>
        OutputFile.Open(
            path,
            ConnectionOptions.DatabaseOf(parsed) is SqliteAddress file
                ? [file.FullPath, file.FullPath + "-wal", file.FullPath + "-shm"]
                : []
        );

    public Printer Open(ParseResult parsed)
    {
        var path = parsed.GetValue(Path);
        var name = parsed.GetValue(Format)
            ?? NameOf(Extensions.GetValueOrDefault(System.IO.Path.GetExtension(path) ?? ""));
        var format = formats
            .Cast<OutputFormat?>()
            .FirstOrDefault(format =>
                NameOf(format.GetValueOrDefault()).Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            ?? throw new InputException(
                $"{parsed.CommandResult.Command.Name} has no format '{name}'; {Spelling.Hint(name, formats.Select(NameOf))}"
            );
        var printer = new Printer(
            OpenFile(parsed, path),
            format,
            OutputFile.IsStandardOutput(path) && !Console.IsOutputRedirected
        );
        return printer.IsOnScreen && format == OutputFormat.Parquet
            ? throw new InputException("Parquet is binary; name a file with --output")
            : printer;
    }

    private static string NameOf(OutputFormat format) => format.ToString().ToLowerInvariant();
}
