using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Splits a table into rows of trimmed fields, without allocating. Quotes work as in CSV, whatever the separator.</summary>
internal sealed class RowReader(LineReader text, char separator)
{
    private readonly List<(int Start, int Length)> _fields = [];
    private char[] _letters = new char[256];
    private int _used;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    /// <summary>The number of fields, up to the last that is not empty. A comment has none.</summary>
    public int Count { get; private set; }

    /// <summary>The number of fields, empty ones included.</summary>
    public int Width => _fields.Count;

    public bool IsComment { get; private set; }

    public bool StartsQuoted { get; private set; }

    /// <summary>The dictionary that NetworkX writes after an edge's ends, if there is one.</summary>
    public string? Attributes { get; private set; }

    /// <summary>Empty for a column that the row does not have.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? _letters.AsSpan(_fields[column].Start, _fields[column].Length) : default;

    public string[] Fields() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <summary>Moves to the next row or comment, past rows that are blank or hold only separators.</summary>
    public bool Next()
    {
        while (text.NextContent())
        {
            (Line, IsComment) = (text.Number, Sample.IsComment(text.Line));
            Split(IsComment ? default : text.Line);
            if (IsComment || Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    public void Split(ReadOnlySpan<char> rest)
    {
        _fields.Clear();
        (_used, Count, Attributes) = (0, 0, null);
        rest = SkipPadding(rest);
        StartsQuoted = rest is ['"', ..];
        for (var more = !rest.IsEmpty; more; )
        {
            if (_fields.Count >= 2 && rest is ['{', '\'' or '}', ..])
            {
                Attributes = rest.TrimEnd() is [.., '}']
                    ? rest.ToString()
                    : throw text.Error("the edge's attributes lack their closing '}'; is the file truncated?");
                return;
            }

            if (_fields.Count >= 2 && separator == ' ' && rest is ['#', ..])
            {
                return;
            }

            var start = _used;
            rest = rest is ['"', ..] ? TakeQuoted(rest[1..]) : TakePlain(rest);
            _fields.Add(
                _fields.Count < FileLimits.MaxColumns
                    ? (start, _used - start)
                    : throw text.Error(
                        $"the row has more than the limit of {Phrase.Count(FileLimits.MaxColumns, "column")}"
                    )
            );
            Count = _used > start ? _fields.Count : Count;
            more = !rest.IsEmpty;
            rest = SkipPadding(more && separator != ' ' ? rest[1..] : rest);
            more &= separator != ' ' || !rest.IsEmpty;
        }
    }

    private ReadOnlySpan<char> SkipPadding(ReadOnlySpan<char> rest)
    {
        while (rest is [var first, ..] && char.IsWhiteSpace(first) && (first != separator || separator == ' '))
        {
            rest = rest[1..];
        }

        return rest;
    }

    private ReadOnlySpan<char> TakePlain(ReadOnlySpan<char> rest)
    {
        var end = separator == ' ' ? rest.IndexOfAny(' ', '\t', '\u00A0') : rest.IndexOf(separator);
        var field = (end < 0 ? rest : rest[..end]).TrimEnd();

        // A remark after the last number of a row.
        Append(
            end < 0
            && separator != ' '
            && field.IndexOf(" #") is > 0 and var remark
            && Words.TryReal(field[..remark], out _)
                ? field[..remark].TrimEnd()
                : field
        );
        return end < 0 ? default : rest[end..];
    }

    private ReadOnlySpan<char> TakeQuoted(ReadOnlySpan<char> rest)
    {
        while (true)
        {
            var quote = rest.IndexOf('"');
            Append(quote < 0 ? rest : rest[..quote]);
            if (quote < 0)
            {
                Append("\n");
                rest = text.Next()
                    ? text.Line
                    : throw text.ErrorAt(Line, "a quote is opened and never closed; is the file truncated?");
            }
            else if (rest[(quote + 1)..] is ['"', .. var after])
            {
                Append("\"");
                rest = after;
            }
            else
            {
                rest = rest[(quote + 1)..];
                break;
            }
        }

        var padded = SkipPadding(rest);
        return padded.IsEmpty || (separator == ' ' ? padded.Length < rest.Length : padded[0] == separator)
            ? padded
            : throw text.Error(
                $"{Phrase.Quote(padded)} follows a closing quote; a quote inside a quoted field is written twice"
            );
    }

    private void Append(ReadOnlySpan<char> letters)
    {
        if (_used + letters.Length > _letters.Length)
        {
            Array.Resize(
                ref _letters,
                _used <= FileLimits.MaxLineLength
                    ? _used + Math.Max(_used, letters.Length)
                    : throw text.TooLong(Line, "the quoted field")
            );
        }

        letters.CopyTo(_letters.AsSpan(_used));
        _used += letters.Length;
    }
}
