using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The tokens of Graphviz's DOT language, one at a time.</summary>
internal sealed partial class DotTokens(LineReader text)
{
    private const int PastTheLine = int.MaxValue;

    private int _position = PastTheLine;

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
        if (!IsQuoted && !IsBareId(Current))
        {
            throw Unexpected("a name");
        }

        var id = Current;
        var isQuoted = IsQuoted;
        Advance();
        return Is("+") ? TakeJoined(id, isQuoted) : id;
    }

    public void Advance()
    {
        Current = "";
        IsQuoted = false;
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
                Current = IsQuoted ? ReadQuoted(isHtml: rest[0] == '<') : ReadBare(rest);
                return;
            }
        }
    }

    private static bool IsBareId(string token)
    {
        if (token == "")
        {
            return false;
        }

        var first = token[0];
        return char.IsLetterOrDigit(first)
            || first is '_' or '.'
            || !char.IsAscii(first)
            || Words.TryReal(token, out _);
    }

    private static int DepthChange(char letter, bool isHtml) =>
        letter switch
        {
            '<' when isHtml => 1,
            '>' when isHtml => -1,
            '"' when !isHtml => -1,
            _ => 0,
        };

    /// <summary>A plus joins quoted texts. Beside a bare word it stays, so that 1+2 is not taken for 12.</summary>
    private string TakeJoined(string first, bool isQuoted)
    {
        var joined = new StringBuilder(first);
        while (Accept("+"))
        {
            if (!IsQuoted && !IsBareId(Current))
            {
                throw Unexpected("a text");
            }

            joined.Append(isQuoted && IsQuoted ? "" : "+").Append(Current);
            if (joined.Length > FileLimits.MaxLineLength)
            {
                throw text.TooLong(text.Number, "the joined text");
            }

            isQuoted = IsQuoted;
            Advance();
        }

        return joined.ToString();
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
        _position += "/*".Length;
        while (!Rest.Contains("*/", StringComparison.Ordinal))
        {
            if (!NextLine())
            {
                throw text.Truncated("inside a comment");
            }
        }

        _position += Rest.IndexOf("*/") + "*/".Length;
    }

    /// <summary>Reads a text in double quotes, or an HTML label in angle brackets, which nest.</summary>
    private string ReadQuoted(bool isHtml)
    {
        var value = new StringBuilder();
        var firstLine = text.Number;
        var depth = 1;
        _position++;
        while (value.Length <= FileLimits.MaxLineLength)
        {
            var rest = Rest;
            if (rest is [] or ['\\'])
            {
                // A backslash joins the lines.
                if (rest.IsEmpty)
                {
                    value.Append('\n');
                }

                if (!NextLine())
                {
                    throw text.Truncated($"inside the quotes opened on line {firstLine}");
                }
            }
            else if (!isHtml && rest is ['\\', '"' or '\\', ..])
            {
                value.Append(rest[1]);
                _position += 2;
            }
            else
            {
                _position++;
                depth += DepthChange(rest[0], isHtml);
                if (depth == 0)
                {
                    return value.ToString();
                }

                value.Append(rest[0]);
            }
        }

        throw text.TooLong(firstLine, "the quoted text");
    }

    [GeneratedRegex(@"^(--|->|-?[0-9.]+[eE][-+][0-9]+|-?[\w.\u0080-\uFFFF]+)")]
    private static partial Regex Bare();
}
