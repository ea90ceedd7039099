using CstGrid.Formats.Text;

namespace CstGrid.Formats.Rows;

/// <summary>
/// Splits a table into rows of trimmed fields, without allocating. Quotes work as in CSV, whatever the separator.
/// </summary>
internal sealed class RowReader(LineReader text, char separator, int mostFields = FileLimits.MaxColumns)
{
    /// <summary>For rows that list a vertex's neighbours, which only the length of a line limits.</summary>
    public const int AnyWidth = int.MaxValue;

    private readonly bool _splitsAtWhiteSpace = separator == Separators.WhiteSpace;

    // The fields lie end to end, without their quotes, in the first _used characters.
    private readonly List<(int Start, int Length)> _fields = [];
    private char[] _characters = new char[256];
    private int _used;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    /// <summary>The number of fields, up to the last that is not empty. A comment has none.</summary>
    public int Count { get; private set; }

    /// <summary>The number of fields, empty ones included.</summary>
    public int Width => _fields.Count;

    public bool IsComment { get; private set; }

    /// <summary>Whether the file stops in this row, as a truncated one mostly does.</summary>
    public bool LacksLineEnd { get; private set; }

    public bool StartsQuoted { get; private set; }

    /// <summary>The dictionary that NetworkX writes after an edge's ends, if there is one.</summary>
    public string? Attributes { get; private set; }

    /// <summary>Empty for a column that the row does not have, which includes any negative one.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? _characters.AsSpan(_fields[column].Start, _fields[column].Length) : default;

    public string[] Fields() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <summary>Moves to the next row or comment, past rows that are blank or hold only separators.</summary>
    public bool Next()
    {
        while (text.NextContent())
        {
            Line = text.Number;
            IsComment = Sample.IsComment(text.Line);
            Split(IsComment ? default : text.Line);
            LacksLineEnd = text.LacksLineEnd;
            if (IsComment || Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes the given text the row's fields.</summary>
    public void Split(ReadOnlySpan<char> line)
    {
        _fields.Clear();
        _used = 0;
        Count = 0;
        Attributes = null;

        var rest = SkipPadding(line);
        StartsQuoted = rest.StartsWith('"');
        var hasField = !rest.IsEmpty;
        while (hasField)
        {
            var isPastEnds = _fields.Count >= 2;
            if (isPastEnds && rest is ['{', '\'' or '}', ..])
            {
                TakeAttributes(rest);
                return;
            }

            if (isPastEnds && _splitsAtWhiteSpace && rest.StartsWith('#'))
            {
                return;
            }

            var start = _used;
            rest = rest.StartsWith('"') ? TakeQuoted(rest[1..]) : TakePlain(rest);
            EndField(start);
            if (_splitsAtWhiteSpace)
            {
                rest = SkipPadding(rest);
                hasField = !rest.IsEmpty;
            }
            else if (rest.IsEmpty)
            {
                hasField = false;
            }
            else
            {
                // A field follows each separator, if only an empty one.
                rest = SkipPadding(rest[1..]);
            }
        }
    }

    /// <summary>A remark may follow the last number of a row.</summary>
    private static ReadOnlySpan<char> WithoutRemark(ReadOnlySpan<char> field)
    {
        var remark = field.IndexOf(" #");
        return remark > 0 && Words.TryReal(field[..remark], out _) ? field[..remark].TrimEnd() : field;
    }

    private void TakeAttributes(ReadOnlySpan<char> rest)
    {
        if (!rest.TrimEnd().EndsWith('}'))
        {
            var cause = text.LacksLineEnd ? "; is the file truncated?" : "";
            throw text.Error($"the edge's attributes lack their closing '}}'{cause}");
        }

        Attributes = rest.ToString();
    }

    private void EndField(int start)
    {
        if (_fields.Count >= mostFields)
        {
            throw text.TooManyColumns();
        }

        _fields.Add((start, _used - start));
        if (_used > start)
        {
            Count = _fields.Count;
        }
    }

    private ReadOnlySpan<char> SkipPadding(ReadOnlySpan<char> rest)
    {
        while (!rest.IsEmpty && char.IsWhiteSpace(rest[0]) && (rest[0] != separator || _splitsAtWhiteSpace))
        {
            rest = rest[1..];
        }

        return rest;
    }

    /// <returns>The rest of the line, from the separator on.</returns>
    private ReadOnlySpan<char> TakePlain(ReadOnlySpan<char> rest)
    {
        if (rest.StartsWith('('))
        {
            var tuple = Tuples.LengthAt(rest);
            Append(rest[..tuple]);
            rest = rest[tuple..];
        }

        var end = _splitsAtWhiteSpace ? rest.IndexOfAny(' ', '\t', '\u00A0') : rest.IndexOf(separator);
        if (end >= 0)
        {
            Append(rest[..end].TrimEnd());
            return rest[end..];
        }

        var last = rest.TrimEnd();
        Append(_splitsAtWhiteSpace ? last : WithoutRemark(last));
        return default;
    }

    /// <returns>The rest of the line on which the field ends, past any padding.</returns>
    private ReadOnlySpan<char> TakeQuoted(ReadOnlySpan<char> rest)
    {
        var afterQuote = TakeToClosingQuote(rest);
        var next = SkipPadding(afterQuote);
        if (next.IsEmpty)
        {
            return next;
        }

        var isSeparated = _splitsAtWhiteSpace ? next.Length < afterQuote.Length : next[0] == separator;
        if (!isSeparated)
        {
            throw text.Error(
                $"{Phrase.Quote(next)} follows a closing quote; a quote inside a quoted field is written twice"
            );
        }

        return next;
    }

    private ReadOnlySpan<char> TakeToClosingQuote(ReadOnlySpan<char> rest)
    {
        while (true)
        {
            var quote = rest.IndexOf('"');
            if (quote < 0)
            {
                Append(rest);
                Append("\n");
                if (!text.Next())
                {
                    var isCut = text.Number == Line && text.LacksLineEnd;
                    var cause = isCut ? "is the file truncated?" : "a quote inside a quoted field is written twice";
                    throw text.ErrorAt(Line, $"a quote is opened and never closed; {cause}");
                }

                rest = text.Line;
                continue;
            }

            Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            var isDoubled = rest.StartsWith('"');
            if (!isDoubled)
            {
                return rest;
            }

            Append("\"");
            rest = rest[1..];
        }
    }

    private void Append(ReadOnlySpan<char> characters)
    {
        if (_used + characters.Length > _characters.Length)
        {
            if (_used > FileLimits.MaxLineLength)
            {
                throw text.TooLong(Line, "the quoted field");
            }

            Array.Resize(ref _characters, _used + Math.Max(_used, characters.Length));
        }

        characters.CopyTo(_characters.AsSpan(_used));
        _used += characters.Length;
    }
}
