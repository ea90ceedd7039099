namespace CstGrid.Formats.Writers;

internal static class DotWriter
{
    public static void Write(GraphOutput output)
    {
        output.Line("graph {");
        foreach (var name in output.VertexNames)
        {
            output.Line($"  {Quote(name)};");
        }

        foreach (var edge in output.Edges)
        {
            var costs = "";
            if (output.HasCosts)
            {
                var (lower, upper) = output.Interval(edge);
                costs = $" [lower={lower}, upper={upper}]";
            }

            output.Line($"  {Quote(output.From(edge))} -- {Quote(output.To(edge))}{costs};");
        }

        output.Line("}");
    }

    private static string Quote(string id)
    {
        var escaped = id.Replace("\\", "\\\\", StringComparison.Ordinal);
        escaped = escaped.Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
