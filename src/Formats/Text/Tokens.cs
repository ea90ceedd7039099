using System.Text;

namespace CstGrid.Formats.Text;

/// <summary>The words after the current line, for formats in which line breaks mean nothing.</summary>
/// <param name="commentMarks">Characters that start a comment where a token would start.</param>
/// <param name="punctuation">
/// Characters that are tokens by themselves. With a double quote among them, a quoted text is one token.
/// </param>
internal sealed class Tokens(LineReader text, string commentMarks = "", string punctuation = "")
{
    private const int PastTheLine = int.MaxValue;

    private int _position = PastTheLine;

    /// <returns>
    /// The next token, valid until the one after it, or nothing at the end of the file. A quoted text keeps its opening
    /// quote.
    /// </returns>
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

        var length = WordLength(rest);

        if (length == 0 && rest[0] == '"')
        {
            return Quoted(rest);
        }

        length = Math.Max(length, 1);
        _position = text.Line.Length - rest.Length + length;
        return rest[..length];
    }

    public ReadOnlySpan<char> Required(string place)
    {
        var token = Next();
        if (token.IsEmpty)
        {
            throw text.Truncated(place);
        }

        return token;
    }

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
        var depth = 1;
        while (depth > 0)
        {
            var token = Required(place);
            if (token.SequenceEqual(opening))
            {
                depth++;
                text.CheckNesting(depth);
            }
            else if (token.SequenceEqual(closing))
            {
                depth--;
            }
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

    private int WordLength(ReadOnlySpan<char> rest)
    {
        for (var length = 0; length < rest.Length; length++)
        {
            if (char.IsWhiteSpace(rest[length]) || punctuation.Contains(rest[length], StringComparison.Ordinal))
            {
                return length;
            }
        }

        return rest.Length;
    }

    private ReadOnlySpan<char> Quoted(ReadOnlySpan<char> rest)
    {
        var inside = rest[1..].IndexOf('"');
        if (inside < 0)
        {
            return QuotedOverLines(rest);
        }

        var token = rest[..(inside + 1)];
        _position = text.Line.Length - rest.Length + token.Length + 1;
        return token;
    }

    private string QuotedOverLines(ReadOnlySpan<char> firstPart)
    {
        var firstLine = text.Number;
        var quoted = new StringBuilder().Append(firstPart);
        while (quoted.Length <= FileLimits.MaxLineLength)
        {
            if (!text.Next())
            {
                throw text.Truncated($"inside the quotes opened on line {firstLine}");
            }

            quoted.Append('\n');
            var closing = text.Line.IndexOf('"');
            if (closing >= 0)
            {
                quoted.Append(text.Line[..closing]);
                _position = closing + 1;
                return quoted.ToString();
            }

            quoted.Append(text.Line);
        }

        throw text.TooLong(firstLine, "the quoted text");
    }
}
