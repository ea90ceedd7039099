namespace CstGrid.Analysis.Pictures;

/// <summary>How each edge and vertex looks, and what that means.</summary>
/// <param name="Headline">The tree's objective.</param>
/// <param name="Explanation">How the objective follows from what is drawn, in lines.</param>
internal sealed record Marking(
    string Headline,
    string[] Explanation,
    EdgeLook[] Edges,
    VertexLook[] Vertices,
    LegendEntry[] Legend
);

/// <param name="Layer">Edges are drawn over those of lower layers.</param>
/// <param name="MayFade">Whether such edges may be so many that they would hide the rest.</param>
internal sealed record EdgeLook(string Colour, double Width, int Layer, bool IsDashed = false, bool MayFade = false);

/// <param name="Corners">Those of a regular polygon, or 0 for a circle.</param>
/// <param name="Turn">The direction of the first corner, in degrees clockwise from the top.</param>
internal sealed record VertexLook(string Fill, string Outline, int Corners = 0, double Turn = 0, double Radius = 6);

internal sealed record LegendEntry(string Text, EdgeLook[] Edges, VertexLook[] Vertices);
