using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The tokens of Graphviz's DOT language, one at a time.</summary>
internal sealed partial class DotTokens(LineReader text)
{
    private int _position = int.MaxValue;

    /// <summary>Empty at the end of the file.</summary>
    public string Current { get; private set; } = "";

    public bool IsQuoted { get; private set; }

    public bool AtEnd => Is("");

    private ReadOnlySpan<char> Rest => _position < text.Line.Length ? text.Line[_position..] : default;

    public bool Is(string symbol) => !IsQuoted && Words.Same(Current, symbol);

    public bool Accept(string symbol)
    {
        var found = Is(symbol);
        if (found)
        {
            Advance();
        }

        return found;
    }

    public void Expect(string symbol)
    {
        if (!Accept(symbol))
        {
            throw Unexpected($"'{symbol}'");
        }
    }

    public string TakeId()
    {
        var id =
            IsQuoted
            || (
                Current is [var first, ..]
                && (char.IsLetterOrDigit(first) || first is '_' or '.' or > '\u007F' || Words.TryReal(Current, out _))
            )
                ? Current
                : throw Unexpected("a name");
        Advance();
        return id;
    }

    public void Advance()
    {
        (Current, IsQuoted) = ("", false);
        while (true)
        {
            var rest = Rest.TrimStart();
            _position = text.Line.Length - rest.Length;
            if (rest is [] or ['#', ..] or ['/', '/', ..])
            {
                if (!NextLine())
                {
                    return;
                }
            }
            else if (rest is ['/', '*', ..])
            {
                SkipComment();
            }
            else
            {
                IsQuoted = rest[0] is '"' or '<';
                Current = IsQuoted ? ReadQuoted(rest[0] == '<') : ReadBare(rest);
                return;
            }
        }
    }

    private InputException Unexpected(string what) =>
        AtEnd
            ? text.Truncated($"where {what} should be")
            : text.Error($"expected {what}, found {Phrase.Quote(Current)}");

    private bool NextLine()
    {
        _position = 0;
        return text.Next();
    }

    private string ReadBare(ReadOnlySpan<char> rest)
    {
        var matches = Bare().EnumerateMatches(rest);
        var length = matches.MoveNext() ? matches.Current.Length : 1;
        _position += length;
        return rest[..length].ToString();
    }

    private void SkipComment()
    {
        _position += 2;
        while (!Rest.Contains("*/", StringComparison.Ordinal))
        {
            if (!NextLine())
            {
                throw text.Truncated("inside a comment");
            }
        }

        _position += Rest.IndexOf("*/") + 2;
    }

    /// <summary>Reads a text in double quotes, or an HTML label in angle brackets, which nest.</summary>
    private string ReadQuoted(bool isHtml)
    {
        var (value, start, depth) = (new StringBuilder(), text.Number, 1);
        for (_position++; value.Length <= FileLimits.MaxLineLength; )
        {
            if (Rest is [] or ['\\'])
            {
                value.Append(Rest.IsEmpty ? "\n" : "");
                if (!NextLine())
                {
                    throw text.Truncated($"inside the quotes opened on line {start}");
                }

                continue;
            }

            var isEscaped = !isHtml && Rest is ['\\', '"' or '\\', ..];
            var letter = Rest[isEscaped ? 1 : 0];
            _position += isEscaped ? 2 : 1;
            depth +=
                isHtml
                    ? letter switch
                    {
                        '<' => 1,
                        '>' => -1,
                        _ => 0,
                    }
                : letter == '"' && !isEscaped ? -1
                : 0;
            if (depth == 0)
            {
                return value.ToString();
            }

            value.Append(letter);
        }

        throw text.TooLong(start, "the quoted text");
    }

    [GeneratedRegex(@"^(--|->|-?[\w.\u0080-\uFFFF]+)")]
    private static partial Regex Bare();
}
