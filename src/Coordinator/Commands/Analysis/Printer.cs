using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>
/// Writes tables and the words around them in one format.
/// Words that a data format has no room for go to standard error.
/// </summary>
internal sealed class Printer(OutputFile output, TableFormat format, bool isOnScreen) : IDisposable
{
    private const int WidthOffScreen = 80;
    private const int WidestParagraph = 100;

    private bool _hasWritten;

    public TableFormat Format => format;

    /// <summary>True for the formats that programs read.</summary>
    public bool IsData => format is TableFormat.Csv or TableFormat.Json or TableFormat.Parquet;

    public int Width => isOnScreen ? TextTable.ScreenWidth : WidthOffScreen;

    public static Printer ToStandardOutput() =>
        new(OutputFile.Open(path: null), TableFormat.Table, isOnScreen: !Console.IsOutputRedirected);

    /// <summary>Warnings stay with a table that people will read, and are never only in a file or a pipe.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        string[] all = [.. warnings];
        if (IsData || !isOnScreen)
        {
            Array.ForEach(all, Terminal.Warning);
        }

        if (!IsData)
        {
            Say(all.Select(warning => $"Warning: {warning}"));
        }
    }

    public void Say(params IEnumerable<string> paragraphs)
    {
        string[] all = [.. paragraphs.Where(paragraph => paragraph.Length > 0)];
        if (IsData)
        {
            Array.ForEach(all, Terminal.Notice);
            return;
        }

        var text = format switch
        {
            TableFormat.Markdown => string.Join(
                '\n',
                all.Select(paragraph => Escape.MarkdownParagraph(paragraph) + "\n")
            ),
            TableFormat.Latex => string.Join('\n', all.Select(paragraph => $"% {Escape.Latex(paragraph)}\n")),
            _ => string.Concat(all.Select(Wrapped)),
        };
        WriteBlock(text);
    }

    /// <summary>For text to be copied, whose lines must stay as they are.</summary>
    public void Quote(string text) => WriteBlock(text);

    public void Show(TextTable table) => WriteBlock(table.ToString(Width));

    public void Show(DisplayTable table)
    {
        var text = format switch
        {
            TableFormat.Markdown => table.ToMarkdown(),
            TableFormat.Latex => table.ToLatex(),
            _ => TableLayout.Plain(table).ToString(Width),
        };
        WriteBlock(text);
    }

    public async Task ExportAsync(Table table, CancellationToken cancellation)
    {
        switch (format)
        {
            case TableFormat.Csv:
                CsvExport.Write(table, output.Stream);
                break;
            case TableFormat.Json:
                JsonExport.Write(table, output.Stream);
                break;
            default:
                await ParquetExport.WriteAsync(table, output.Stream, cancellation);
                break;
        }

        await output.Stream.FlushAsync(cancellation);
    }

    public void Commit() => output.Commit();

    public void Dispose() => output.Dispose();

    private string Wrapped(string paragraph)
    {
        var lines = TextTable.Wrap(paragraph, Math.Min(Width, WidestParagraph));
        return string.Concat(lines.Select(line => line + "\n"));
    }

    /// <summary>An empty line comes between blocks.</summary>
    private void WriteBlock(string text)
    {
        if (text.Length > 0)
        {
            output.Text.Write(_hasWritten ? "\n" + text : text);
            _hasWritten = true;
        }
    }
}
