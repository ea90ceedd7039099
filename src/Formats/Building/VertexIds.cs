using System.Globalization;
using CstGrid.Core.Graphs;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// The vertices of a file that names them freely. While it is read, an id has a code: a plain number is its own,
/// which needs no look-up, and any other name has a negative one. At the end, numbers become vertices in rising
/// order, then names as they appeared.
/// </summary>
internal sealed class VertexIds(LineReader text)
{
    // So few names stay in the processor's cache without being prefetched.
    private const int CachedNames = 10_000;

    private readonly NumberSet _numbers = new();
    private readonly NamePool _names = new();
    private readonly OddSpaces _oddSpaces = new();

    public int Count => _numbers.Count + _names.Count;

    /// <summary>The ids that are not plain numbers.</summary>
    public IEnumerable<string> Names => Enumerable.Range(0, _names.Count).Select(number => _names[number]);

    /// <summary>Whether an id is digits without a leading zero, and small enough to number a vertex.</summary>
    public static bool IsPlainNumber(ReadOnlySpan<char> id, out int number)
    {
        var isWhole = Words.TryWhole(id, out var value);
        number = (int)value;
        return isWhole && value <= GraphLimits.MaxVertices && (id[0] != '0' || id.Length == 1);
    }

    /// <summary>Whether a code is that of a plain number, and so equal to it.</summary>
    public static bool IsNumberCode(int code) => code >= 0;

    /// <summary>Makes the id a vertex, if it is not one yet.</summary>
    public int CodeOf(ReadOnlySpan<char> id)
    {
        if (IsPlainNumber(id, out var number))
        {
            AddNumber(number);
            return number;
        }

        if (id.IsEmpty)
        {
            throw text.Error("a vertex id is missing");
        }

        if (id.Length > FileLimits.MaxIdLength)
        {
            throw text.Error(
                $"a vertex id is longer than the limit of {Phrase.Count(FileLimits.MaxIdLength, "character")}"
            );
        }

        if (_names.IsFull)
        {
            throw text.Error($"the vertex names take more than the limit of {Phrase.Count(NamePool.MaxBytes, "byte")}");
        }

        var countBefore = _names.Count;
        var place = _names.NumberOf(id);
        if (place == countBefore)
        {
            _oddSpaces.Note(id);
        }

        return CodeOfName(place);
    }

    /// <inheritdoc cref="OddSpaces.Describe"/>
    public string? DescribeOddSpaces() =>
        _oddSpaces.Describe(id => IsPlainNumber(id, out var number) ? HasNumber(number) : _names.Contains(id));

    public void AddNumber(int number) => _numbers.Add(number);

    public bool HasNumber(int number) => _numbers.Contains(number);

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

    public string NameOf(int code) => IsNumberCode(code) ? Spell(code) : _names[PlaceInPool(code)];

    /// <summary>Ends the reading. After it, <see cref="VertexOf"/> works.</summary>
    /// <returns>The vertices' names, or null when they are 1, 2, 3 and so on.</returns>
    public NameList? Finish()
    {
        _names.Freeze();
        var numbers = _numbers.Freeze();
        var countsFromOne = numbers is [1, ..] && numbers[^1] == numbers.Length;
        return countsFromOne && _names.Count == 0 ? null : ListNames(numbers, _names);
    }

    public int VertexOf(int code) => IsNumberCode(code) ? _numbers.RankOf(code) : _numbers.Count + PlaceInPool(code);

    private static int CodeOfName(int placeInPool) => ~placeInPool;

    private static int PlaceInPool(int code) => ~code;

    private static string Spell(int number) => number.ToString(CultureInfo.InvariantCulture);

    // Static, so that the list does not keep the reader and its buffers alive.
    private static NameList ListNames(int[] numbers, NamePool names)
    {
        return new NameList(numbers.Length + names.Count, NameOfVertex);

        string NameOfVertex(int vertex) =>
            vertex < numbers.Length ? Spell(numbers[vertex]) : names[vertex - numbers.Length];
    }
}
