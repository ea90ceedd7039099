using CstGrid.Core.Problems;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

/// <summary>
/// What a format's writer works with: all of an instance's vertices, and all of its edges or those of a tree.
/// </summary>
internal sealed class GraphOutput(TextWriter writer, Instance instance, IReadOnlyList<int>? tree)
{
    public TextWriter Writer => writer;

    public Instance Instance => instance;

    public bool IsTree => tree is not null;

    public bool HasCosts => instance.Costs is not null;

    public int EdgeCount => tree?.Count ?? instance.Graph.EdgeCount;

    public IEnumerable<int> Edges => tree ?? Enumerable.Range(0, EdgeCount);

    public IEnumerable<string> VertexNames =>
        Enumerable.Range(0, instance.Graph.VertexCount).Select(instance.VertexName);

    public string From(int edge) => instance.VertexName(instance.Graph.From[edge]);

    public string To(int edge) => instance.VertexName(instance.Graph.To[edge]);

    /// <summary>Only for an instance that <see cref="HasCosts"/>.</summary>
    public (string Lower, string Upper) Interval(int edge)
    {
        var costs = instance.Costs!;
        var lower = Units.ToValue(costs.Lower[edge], costs.Decimals);
        var upper = Units.ToValue(costs.Upper[edge], costs.Decimals);
        return (Phrase.Number(lower), Phrase.Number(upper));
    }

    /// <summary>The interval as two more fields of a row, or nothing.</summary>
    public string CostFields(int edge, char separator)
    {
        if (!HasCosts)
        {
            return "";
        }

        var (lower, upper) = Interval(edge);
        return $"{separator}{lower}{separator}{upper}";
    }

    public IEnumerable<string> IsolatedVertices()
    {
        var touched = new bool[instance.Graph.VertexCount];
        foreach (var edge in Edges)
        {
            touched[instance.Graph.From[edge]] = true;
            touched[instance.Graph.To[edge]] = true;
        }

        return Enumerable.Range(0, touched.Length).Where(vertex => !touched[vertex]).Select(instance.VertexName);
    }

    public void Line(string line)
    {
        writer.Write(line);
        writer.Write('\n');
    }
}
