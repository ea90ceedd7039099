namespace CstGrid.Formats.Text;

/// <summary>The start of a file, from which its format and layout are worked out.</summary>
internal sealed class Sample
{
    private const int Length = 1 << 20;
    private const int ContentLines = 200;

    private static readonly string[] Packings = [".gz", ".bz2", ".xz", ".zip"];

    public Sample(LineReader text)
    {
        Name = text.Name;
        var ahead = text.Ahead(Length);
        IsWholeFile = ahead.Length < Length;
        var lastLineEnd = ahead.LastIndexOfAny('\n', '\r');
        var wholeLines = IsWholeFile || lastLineEnd < 0 ? ahead : ahead[..lastLineEnd];
        Text = wholeLines.ToString();
        Extension = ExtensionOf(Name);

        using var lines = Open();
        while (Lines.Count < ContentLines && lines.NextContent())
        {
            var line = lines.Line.Trim();
            var isDimacsComment = line is ['c'] or ['c', ' ', ..];
            if (!IsComment(line) && !isDimacsComment)
            {
                Lines.Add(line.ToString());
            }
        }
    }

    public string Name { get; }

    public string Text { get; }

    public bool IsWholeFile { get; }

    /// <summary>In lower case, with its dot, and ignoring that of a packing such as ".gz".</summary>
    public string Extension { get; }

    /// <summary>The first lines that no format would take for a blank or a comment, trimmed.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>The lines among which a format's opening line is expected, allowing for a title above it.</summary>
    public IEnumerable<string> Opening => Lines.Take(10);

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..];

    public LineReader Open() => new(new StringReader(Text), Name);

    private static string ExtensionOf(string name)
    {
        var extension = Path.GetExtension(name).ToLowerInvariant();
        return Packings.Contains(extension)
            ? Path.GetExtension(name[..^extension.Length]).ToLowerInvariant()
            : extension;
    }
}
