using System.Text;

namespace CstGrid.Formats.Text;

/// <summary>The words after the current line, for formats in which line breaks mean nothing.</summary>
/// <param name="commentMarks">Characters that start a comment where a token would start.</param>
/// <param name="punctuation">Characters that are tokens by themselves. With a double quote among them, a quoted text is one token.</param>
internal sealed class Tokens(LineReader text, string commentMarks = "", string punctuation = "")
{
    private int _position = int.MaxValue;

    /// <returns>The next token, valid until the one after it, or nothing at the end of the file. A quoted text keeps its opening quote.</returns>
    public ReadOnlySpan<char> Next()
    {
        var rest = _position < text.Line.Length ? text.Line[_position..].TrimStart() : default;
        while (rest.IsEmpty || commentMarks.Contains(rest[0], StringComparison.Ordinal))
        {
            if (!text.Next())
            {
                return default;
            }

            rest = text.Line.TrimStart();
        }

        var length = 0;
        while (
            length < rest.Length
            && !char.IsWhiteSpace(rest[length])
            && !punctuation.Contains(rest[length], StringComparison.Ordinal)
        )
        {
            length++;
        }

        if (length == 0 && rest[0] == '"')
        {
            return Quoted(rest);
        }

        length = Math.Max(length, 1);
        _position = text.Line.Length - rest.Length + length;
        return rest[..length];
    }

    public ReadOnlySpan<char> Required(string place) =>
        Next() is { IsEmpty: false } token ? token : throw text.Truncated(place);

    public void Expect(string token, string place)
    {
        var found = Required(place);
        if (!found.SequenceEqual(token))
        {
            throw text.Error($"expected '{token}' {place}, found {Phrase.Quote(found)}");
        }
    }

    /// <summary>Skips to the end of a bracket that has just been opened.</summary>
    public void SkipGroup(string opening, string closing, string place)
    {
        for (var depth = 1; depth > 0; text.CheckNesting(depth))
        {
            var token = Required(place);
            depth +=
                token.SequenceEqual(opening) ? 1
                : token.SequenceEqual(closing) ? -1
                : 0;
        }
    }

    /// <summary>Refuses further words on the line, before reading goes on by lines.</summary>
    public void EndLine(string complaint)
    {
        if (_position < text.Line.Length && !text.Line[_position..].IsWhiteSpace())
        {
            throw text.Error(complaint);
        }
    }

    private ReadOnlySpan<char> Quoted(ReadOnlySpan<char> rest)
    {
        var length = rest[1..].IndexOf('"') + 1;
        if (length > 0)
        {
            _position = text.Line.Length - rest.Length + length + 1;
            return rest[..length];
        }

        var (quoted, start) = (new StringBuilder().Append(rest), text.Number);
        do
        {
            if (quoted.Length > FileLimits.MaxLineLength)
            {
                throw text.TooLong(start, "the quoted text");
            }

            length = text.Next()
                ? text.Line.IndexOf('"')
                : throw text.Truncated($"inside the quotes opened on line {start}");
            quoted.Append('\n').Append(length < 0 ? text.Line : text.Line[..length]);
        } while (length < 0);

        _position = length + 1;
        return quoted.ToString();
    }
}
