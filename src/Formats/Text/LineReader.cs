using CstGrid.Core;

namespace CstGrid.Formats.Text;

/// <summary>Hands out a text line by line, without allocating, and makes the errors that name a line.</summary>
internal sealed class LineReader(TextReader source, string name) : TextReader
{
    /// <summary>The line number for an error that belongs to no one line.</summary>
    public const int NoLine = 0;

    // A byte-order mark turns up mid-file where files were joined, and Ctrl-Z ends files from DOS.
    private const char ByteOrderMark = '\uFEFF';
    private const char EndOfFile = '\u001A';

    private const int LongestLineEnd = 3;
    private const int LongestRead = 1 << 14;

    // The buffer holds the current line and, from _start to _end, the text that is still unread.
    private char[] _buffer = new char[1 << 12];
    private int _start;
    private int _end;
    private int _lineStart;
    private int _lineLength;
    private bool _exhausted;
    private bool _repeat;

    public string Name => name;

    public ReadingProgress Progress { get; init; } = new();

    /// <summary>
    /// The number of the current line, from 1. Whoever reads by characters instead keeps it up to date.
    /// Whoever handles lines in batches sets it back to the line that it is handling.
    /// </summary>
    public int Number { get; set; }

    public bool LacksLineEnd { get; private set; }

    /// <summary>
    /// Whoever reads by characters sets this to 0 after each piece, which holds the pieces to the limit on lines.
    /// </summary>
    public int CharactersRead { get; set; }

    /// <summary>Valid until the next line is read.</summary>
    public ReadOnlySpan<char> Line => _buffer.AsSpan(_lineStart, _lineLength);

    public InputException Error(string message) => ErrorAt(Number, message);

    public InputException ErrorAt(int line, string message) =>
        new(line > NoLine ? $"{name}, line {line}: {message}" : $"{name}: {message}");

    public InputException Truncated(string missing) => Error($"the file ends {missing}; is it truncated?");

    public InputException TooLong(int line, string what) =>
        ErrorAt(line, $"{what} is longer than the limit of {Phrase.Count(FileLimits.MaxLineLength, "character")}");

    public InputException TooManyColumns() =>
        Error($"the row has more than the limit of {Phrase.Count(FileLimits.MaxColumns, "column")}");

    public void CheckNesting(int depth)
    {
        if (depth > FileLimits.MaxNesting)
        {
            throw Error($"the nesting is deeper than the limit of {FileLimits.MaxNesting} levels");
        }
    }

    /// <summary>The text ahead, up to a length, left unread.</summary>
    public ReadOnlySpan<char> Ahead(int length)
    {
        while (_end - _start < length)
        {
            if (!TryFill())
            {
                break;
            }
        }

        return _buffer.AsSpan(_start, Math.Min(length, _end - _start));
    }

    /// <summary>Makes the next move stay on this line.</summary>
    public void Repeat() => _repeat = true;

    public bool Next()
    {
        if (_repeat)
        {
            _repeat = false;
            return true;
        }

        var length = FindLineEnd();
        if (length == 0 && _start == _end)
        {
            _lineLength = 0;
            return false;
        }

        var ending = EndingLength(Ahead(length + LongestLineEnd)[length..]);
        var line = _buffer.AsSpan(_start, length).TrimStart(ByteOrderMark);
        _lineStart = _start + length - line.Length;
        _lineLength = line.TrimEnd(EndOfFile).Length;
        _start += length + ending;
        LacksLineEnd = ending == 0 && _lineLength > 0;
        if (Number == int.MaxValue)
        {
            throw Error("the file has too many lines");
        }

        Number++;
        return true;
    }

    /// <summary>Moves to the next line that is neither blank nor starts with one of the comment marks.</summary>
    public bool NextContent(string commentMarks = "")
    {
        while (Next())
        {
            var content = Line.TrimStart();
            if (!content.IsEmpty && !commentMarks.Contains(content[0], StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var text = Ahead(Math.Min(count, LongestRead));
        CharactersRead += text.Length;
        if (CharactersRead > FileLimits.MaxLineLength)
        {
            throw TooLong(Number, "a tag or text");
        }

        text.CopyTo(buffer.AsSpan(index));
        _start += text.Length;
        return text.Length;
    }

    /// <summary>CR CR LF is what a CRLF file becomes when it is converted once more.</summary>
    private static int EndingLength(ReadOnlySpan<char> rest) =>
        rest switch
        {
            [] => 0,
            ['\r', '\n', ..] => 2,
            ['\r', '\r', '\n', ..] => 3,
            _ => 1,
        };

    private int FindLineEnd()
    {
        var length = 0;
        while (true)
        {
            var found = _buffer.AsSpan(_start + length, _end - _start - length).IndexOfAny('\n', '\r');
            length = found < 0 ? _end - _start : length + found;
            if (length > FileLimits.MaxLineLength)
            {
                throw TooLong(Number + 1, "the line");
            }

            if (found >= 0 || !TryFill())
            {
                return length;
            }
        }
    }

    /// <returns>False when the source has no more text.</returns>
    private bool TryFill()
    {
        if (_exhausted)
        {
            return false;
        }

        if (_end == _buffer.Length)
        {
            MakeRoom();
        }

        try
        {
            var room = Math.Min(_buffer.Length - _end, LongestRead);
            var count = source.Read(_buffer.AsSpan(_end, room));
            _end += count;
            _exhausted = count == 0;
            return count > 0;
        }
        catch (UnreadableException failure)
        {
            var wholeLines = Number + _buffer.AsSpan(_start, _end - _start).Count('\n');
            throw ErrorAt(wholeLines == 0 ? NoLine : wholeLines + 1, failure.Message);
        }
    }

    /// <summary>Moves the unread text to the front of the buffer, which loses the current line.</summary>
    private void MakeRoom()
    {
        var unread = _buffer.AsSpan(_start, _end - _start);
        if (unread.Length > _buffer.Length / 2)
        {
            _buffer = new char[2 * _buffer.Length];
        }

        unread.CopyTo(_buffer);
        _start = 0;
        _end = unread.Length;
        _lineLength = 0;
    }
}
