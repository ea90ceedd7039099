using System.Globalization;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The names that a file gives its vertices beside their ids, made as unique as the ids are.</summary>
internal sealed class VertexLabels
{
    // This leaves room for an id, within what can be read back as one.
    private const int LongestLabel = FileLimits.MaxIdLength / 2;

    private readonly Dictionary<int, string> _byCode = [];

    /// <summary>A blank label is none. Of several for one vertex, the last counts.</summary>
    public void Set(int code, ReadOnlySpan<char> label)
    {
        var start = label[..Math.Min(label.Length, LongestLabel)];
        var words = Phrase
            .Printable(Accents.Compose(start))
            .Split(null as char[], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 0)
        {
            _byCode[code] = Phrase.WithWholeCharacters(string.Join(' ', words));
        }
    }

    /// <param name="ids">Null when they are 1, 2, 3 and so on.</param>
    /// <returns>Each vertex's label, or else its id. A label that is not unique is followed by the id.</returns>
    public NameList? Apply(NameList? ids, int vertexCount, Func<int, int> vertexOf, List<string> notices)
    {
        if (_byCode.Count == 0)
        {
            notices.Add("ignored --labels, since the file gives its vertices nothing but ids");
            return ids;
        }

        var labels = _byCode.ToDictionary(entry => vertexOf(entry.Key), entry => entry.Value);
        var names = new string[vertexCount];
        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            names[vertex] = labels.GetValueOrDefault(vertex) ?? IdOf(vertex);
        }

        var uses = names.CountBy(name => name).ToDictionary();
        var shared = labels.Keys.Where(vertex => uses[names[vertex]] > 1).Order().ToList();
        foreach (var vertex in shared)
        {
            // Another vertex may be labelled just so.
            do
            {
                names[vertex] += $" ({IdOf(vertex)})";
            } while (!uses.TryAdd(names[vertex], 1));
        }

        if (shared.Count > 0)
        {
            var count = Phrase.Count(shared.Count, "label");
            notices.Add($"added the id to {count} that would not be unique, as in {Phrase.Quote(names[shared[0]])}");
        }

        if (labels.Count < vertexCount)
        {
            notices.Add(
                $"kept the id for {Phrase.Count(vertexCount - labels.Count, "vertex", "vertices")} without a label"
            );
        }

        return new NameList(vertexCount, vertex => names[vertex]);

        string IdOf(int vertex) => ids?[vertex] ?? (vertex + 1).ToString(CultureInfo.InvariantCulture);
    }
}
