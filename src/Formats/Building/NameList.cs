using System.Collections;
using System.Globalization;

namespace CstGrid.Formats.Building;

/// <summary>Vertex names made on demand, since millions of strings would outweigh the graph.</summary>
internal sealed class NameList(int count, Func<int, string> nameOf) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int index] => nameOf(index);

    public static NameList FromZero(int count) => new(count, vertex => vertex.ToString(CultureInfo.InvariantCulture));

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(nameOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
