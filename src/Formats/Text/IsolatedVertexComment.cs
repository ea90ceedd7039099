namespace CstGrid.Formats.Text;

/// <summary>The comment by which an edge list, as written and read here, names a vertex without edges.</summary>
internal static class IsolatedVertexComment
{
    public const string Prefix = "# isolated: ";
}
