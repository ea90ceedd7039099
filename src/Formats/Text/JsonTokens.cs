using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Core;

namespace CstGrid.Formats.Text;

/// <summary>
/// Walks JSON forwards, however long its lines. The runtime's reader refuses the NaN and Infinity that Python writes.
/// </summary>
internal sealed partial class JsonTokens(LineReader text)
{
    /// <summary>What <see cref="Peek"/> gives at the end of the file. No text holds it.</summary>
    public const char End = '\0';

    private const string Escapes = "\"\\/bfnrt";
    private const string Escaped = "\"\\/\b\f\n\r\t";

    private readonly char[] _buffer = new char[1 << 12];
    private readonly StringBuilder _token = new();
    private int _position;
    private int _length;
    private int _depth;
    private int _line = 1;

    /// <summary>The first character of the next token.</summary>
    public char Peek()
    {
        var previous = End;
        while (char.IsWhiteSpace(Current()))
        {
            var letter = Current();
            if (letter is '\r' or '\n' && previous != '\r')
            {
                _line++;
            }

            previous = letter;
            _position++;
        }

        text.Number = _line;
        return Current();
    }

    /// <summary>The keys of the object that comes next. The caller reads or skips each one's value.</summary>
    public IEnumerable<string> Keys(string what)
    {
        foreach (var _ in Parts('{', '}', what))
        {
            var key = Peek() == '"' ? Scalar() : throw Unexpected("a key in double quotes");
            Expect(':', "':'");
            yield return key;
        }
    }

    /// <summary>The places, from 0, in the list that comes next. The caller reads or skips each item.</summary>
    public IEnumerable<int> Items(string what) => Parts('[', ']', what);

    /// <summary>Takes a text, number or truth value, or skips a list or object.</summary>
    /// <returns>Null for null, and for what was skipped.</returns>
    public string? Value()
    {
        var first = Peek();
        if (first == '{')
        {
            foreach (var _ in Keys("an object"))
            {
                Value();
            }

            return null;
        }

        if (first == '[')
        {
            foreach (var _ in Items("a list"))
            {
                Value();
            }

            return null;
        }

        var scalar = Scalar();
        return first != '"' && scalar == "null" ? null : scalar;
    }

    private IEnumerable<int> Parts(char opening, char closing, string what)
    {
        Expect(opening, what);
        _depth++;
        text.CheckNesting(_depth);
        for (var place = 0; Peek() != closing; place++)
        {
            if (place > 0)
            {
                Expect(',', $"',' or '{closing}'");
            }

            yield return place;
        }

        _position++;
        _depth--;
    }

    private void Expect(char symbol, string what)
    {
        if (Peek() != symbol)
        {
            throw Unexpected(what);
        }

        _position++;
    }

    private InputException Unexpected(string what)
    {
        if (Current() == End)
        {
            return text.Truncated($"where {what} should be");
        }

        return text.Error($"expected {what}, found {Phrase.Quote(_buffer.AsSpan(_position.._length))}");
    }

    private string Scalar()
    {
        _token.Clear();
        if (Current() == '"')
        {
            return Quoted();
        }

        while (char.IsAsciiLetterOrDigit(Current()) || Current() is '.' or '-' or '+')
        {
            Append(Take());
        }

        var word = _token.ToString();
        if (Literal().IsMatch(word))
        {
            return word;
        }

        throw word == "" || Current() == End
            ? Unexpected("a value")
            : text.Error($"expected a value, found {Phrase.Quote(word)}");
    }

    private string Quoted()
    {
        _position++;
        for (var letter = Take(); letter != '"'; letter = Take())
        {
            if (letter is '\n' or '\r')
            {
                throw text.Error("the line ends inside quotes");
            }

            Append(letter == '\\' ? TakeEscaped() : letter);
        }

        return _token.ToString();
    }

    private char TakeEscaped()
    {
        var letter = Take();
        var known = Escapes.IndexOf(letter, StringComparison.Ordinal);
        if (known >= 0)
        {
            return Escaped[known];
        }

        ReadOnlySpan<char> digits = letter == 'u' ? [Take(), Take(), Take(), Take()] : [];
        if (!ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            throw text.Error($"{Phrase.Quote($"\\{letter}{digits}")} is no escape in JSON");
        }

        return (char)code;
    }

    private void Append(char letter)
    {
        _token.Append(letter);
        if (_token.Length > FileLimits.MaxLineLength)
        {
            throw text.TooLong(_line, "a value");
        }
    }

    private char Take()
    {
        var letter = Current();
        if (letter == End)
        {
            throw text.Truncated("inside quotes");
        }

        _position++;
        return letter;
    }

    private char Current()
    {
        if (_position == _length)
        {
            text.CharactersRead = 0;
            _length = text.Read(_buffer, 0, _buffer.Length);
            _position = 0;
        }

        return _length == 0 ? End : _buffer[_position];
    }

    [GeneratedRegex(@"^(-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?|true|false|null|NaN|-?Infinity)$")]
    private static partial Regex Literal();
}
