using System.Globalization;
using System.Numerics;
using CstGrid.Core.Graphs;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// The vertices of a file that names them freely. While it is read, an id has a code: a plain number is its own, which needs no
/// look-up, and any other name has a negative one. At the end, numbers become vertices in rising order, then names as they appeared.
/// </summary>
internal sealed class VertexIds(LineReader text)
{
    private const int CachedNames = 10_000;
    private readonly NamePool _names = new();
    private ulong[] _numbers = new ulong[1];
    private int[] _numbersBefore = [];
    private int _numberCount;

    public int Count => _numberCount + _names.Count;

    /// <summary>The ids that are not plain numbers.</summary>
    public IEnumerable<string> Names => Enumerable.Range(0, _names.Count).Select(number => _names[number]);

    public static bool IsPlainNumber(ReadOnlySpan<char> id, out int number)
    {
        var isPlain =
            Words.TryWhole(id, out var value) && value <= GraphLimits.MaxVertices && (id[0] != '0' || id.Length == 1);
        number = (int)value;
        return isPlain;
    }

    /// <summary>Makes the id a vertex, if it is not one yet.</summary>
    public int CodeOf(ReadOnlySpan<char> id)
    {
        if (IsPlainNumber(id, out var number))
        {
            return CodeOf(number);
        }

        if (id.Length is 0 or > FileLimits.MaxIdLength)
        {
            throw text.Error(
                id.IsEmpty
                    ? "a vertex id is missing"
                    : $"a vertex id is longer than the limit of {Phrase.Count(FileLimits.MaxIdLength, "character")}"
            );
        }

        return _names.IsFull
            ? throw text.Error(
                $"the vertex names take more than the limit of {Phrase.Count(NamePool.MaxBytes, "byte")}"
            )
            : ~_names.NumberOf(id);
    }

    public int CodeOf(int number)
    {
        if (number >> 6 >= _numbers.Length)
        {
            Array.Resize(ref _numbers, Math.Max((number >> 6) + 1, 2 * _numbers.Length));
        }

        _numberCount += Has(number) ? 0 : 1;
        _numbers[number >> 6] |= 1UL << number;
        return number;
    }

    /// <inheritdoc cref="NamePool.Announce"/>
    public void Announce(ReadOnlySpan<char> id)
    {
        if (_names.Count > CachedNames && id.Length is > 0 and <= FileLimits.MaxIdLength && !IsPlainNumber(id, out _))
        {
            _names.Announce(id);
        }
    }

    /// <inheritdoc cref="NamePool.Prefetch"/>
    public void Prefetch() => _names.Prefetch();

    public string NameOf(int code) => code >= 0 ? code.ToString(CultureInfo.InvariantCulture) : _names[~code];

    /// <summary>Ends the reading. After it, <see cref="VertexOf"/> works.</summary>
    /// <returns>The vertices' names, or null when they are 1, 2, 3 and so on.</returns>
    public NameList? Finish()
    {
        _names.Freeze();
        _numbersBefore = new int[_numbers.Length];
        var codes = new int[_numberCount];
        for (int word = 0, count = 0; word < _numbers.Length; word++)
        {
            _numbersBefore[word] = count;
            for (var bits = _numbers[word]; bits != 0; bits &= bits - 1)
            {
                codes[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        var names = _names;
        return codes is [1, ..] && codes[^1] == codes.Length && names.Count == 0
            ? null
            : new NameList(Count, vertex =>
                vertex < codes.Length
                    ? codes[vertex].ToString(CultureInfo.InvariantCulture)
                    : names[vertex - codes.Length]
            );
    }

    public int VertexOf(int code) =>
        code < 0
            ? _numberCount + ~code
            : _numbersBefore[code >> 6] + BitOperations.PopCount(_numbers[code >> 6] & ((1UL << code) - 1));

    public bool Has(int number) => number >> 6 < _numbers.Length && (_numbers[number >> 6] >> number & 1) != 0;
}
