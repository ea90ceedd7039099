using System.Buffers;
using System.Globalization;
using System.Text;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Keeping;

/// <summary>Sorts standard output into trees, iteration counts and log, in bounded memory.</summary>
/// <param name="readClocks">Gives the program's CPU time and the wall time, now.</param>
internal sealed class OutputLines(int lineBytes, Func<(double Cpu, double Wall)> readClocks, Action<PrintedTree> send)
{
    private const long MostIterations = 1_000_000_000_000_000;

    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly byte[] _lastLog = new byte[200];
    private int _lastLogLength;
    private long _reads;
    private (double Cpu, double Wall)? _timeOfRead;
    private bool _isCut;
    private volatile bool _hasLongTree;

    public long Iterations { get; private set; }

    /// <summary>Whether a tree's line has outgrown the limit. Nothing after it is heeded.</summary>
    public bool HasLongTree => _hasLongTree;

    public string LastLogLine => Encoding.UTF8.GetString(_lastLog, 0, _lastLogLength);

    private static ReadOnlySpan<byte> Blanks => " \t\r"u8;

    /// <summary>Takes what one read of the pipe brought.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        _reads++;
        _timeOfRead = null;

        // Going through a flood line by line would hold up the program.
        var isOnlyLog = bytes.IndexOf("tree"u8) < 0 && bytes.IndexOf("iterations"u8) < 0;
        while (!_hasLongTree)
        {
            var end = bytes.IndexOf((byte)'\n');
            Append(end < 0 ? bytes : bytes[..end]);
            if (end < 0)
            {
                return;
            }

            EndLine();
            bytes = isOnlyLog ? FromLastWholeLine(bytes[(end + 1)..]) : bytes[(end + 1)..];
        }
    }

    /// <summary>Takes a last line that has no line feed.</summary>
    /// <param name="wasStopped">Whether the program was told to end.</param>
    /// <param name="exitCode">Any but 0 means that the line was most likely cut short.</param>
    public void Finish(bool wasStopped, int exitCode)
    {
        _isCut |= exitCode != 0;
        EndLine(mayBeCut: wasStopped);
    }

    private static ReadOnlySpan<byte> FromLastWholeLine(ReadOnlySpan<byte> bytes)
    {
        var end = Math.Max(0, bytes.LastIndexOf((byte)'\n'));
        return bytes[(bytes[..end].LastIndexOf((byte)'\n') + 1)..];
    }

    private static bool StartsWithWord(ReadOnlySpan<byte> line, ReadOnlySpan<byte> word, out ReadOnlySpan<byte> rest)
    {
        var hasWord = line.StartsWith(word) && (line.Length == word.Length || Blanks.Contains(line[word.Length]));
        rest = hasWord ? line[word.Length..].TrimStart(Blanks) : default;
        return hasWord;
    }

    private static bool IsCount(ReadOnlySpan<byte> line, out long count)
    {
        // Programs readily print a count as 12.0 or 1e+06.
        var number = 0m;
        var isCount =
            StartsWithWord(line, "iterations"u8, out var digits)
            && decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            && number is >= 0 and <= MostIterations;
        count = isCount ? (long)number : 0;
        return isCount;
    }

    private ReadOnlySpan<byte> TrimmedLine()
    {
        var line = _line.WrittenSpan;
        var byteOrderMark = Encoding.UTF8.Preamble;
        return (line.StartsWith(byteOrderMark) ? line[byteOrderMark.Length..] : line).Trim(Blanks);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        var room = lineBytes - _line.WrittenCount;
        _line.Write(bytes[..Math.Min(room, bytes.Length)]);
        if (bytes.Length > room && !_isCut)
        {
            _isCut = true;
            _hasLongTree = StartsWithWord(TrimmedLine(), "tree"u8, out _);
        }
    }

    private void EndLine(bool mayBeCut = false)
    {
        var line = TrimmedLine();
        if (!_isCut && StartsWithWord(line, "tree"u8, out var edges))
        {
            _timeOfRead ??= readClocks();
            var (cpu, wall) = _timeOfRead.Value;
            send(new PrintedTree(edges.ToArray(), Iterations, cpu, wall, _reads) { MayBeCut = mayBeCut });
        }
        else if (!_isCut && IsCount(line, out var count))
        {
            Iterations = Math.Max(Iterations, count);
        }
        else if (!line.IsEmpty && !_hasLongTree)
        {
            _lastLogLength = Math.Min(line.Length, _lastLog.Length);
            line[.._lastLogLength].CopyTo(_lastLog);
        }

        _line.ResetWrittenCount();
        _isCut = false;
    }
}
