namespace CstGrid.Formats.Text;

/// <summary>The start of a file, from which its format and layout are worked out.</summary>
internal sealed class Sample
{
    private const int Length = 1 << 20;
    private const int ContentLines = 200;

    public Sample(LineReader text)
    {
        Name = text.Name;
        var ahead = text.Ahead(Length);
        IsWholeFile = ahead.Length < Length;
        var lastEnd = ahead.LastIndexOfAny('\n', '\r');
        Text = (IsWholeFile || lastEnd < 0 ? ahead : ahead[..lastEnd]).ToString();
        Extension = Path.GetExtension(
                text.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? text.Name[..^3] : text.Name
            )
            .ToLowerInvariant();

        using var lines = Open();
        while (Lines.Count < ContentLines && lines.NextContent())
        {
            if (!IsComment(lines.Line) && lines.Line.Trim() is not (['c'] or ['c', ' ', ..]))
            {
                Lines.Add(lines.Line.Trim().ToString());
            }
        }
    }

    public string Name { get; }

    public string Text { get; }

    public bool IsWholeFile { get; }

    /// <summary>In lower case, with its dot, and ignoring ".gz".</summary>
    public string Extension { get; }

    /// <summary>The first lines that no format would take for a blank or a comment, trimmed.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>The lines among which a format's opening line is expected, allowing for a title above it.</summary>
    public IEnumerable<string> Opening => Lines.Take(10);

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..];

    public LineReader Open() => new(new StringReader(Text), Name);
}
