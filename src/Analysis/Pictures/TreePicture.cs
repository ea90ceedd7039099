using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Analysis.Pictures;

/// <summary>Draws a graph with a spanning tree, and with what the tree's objective counts.</summary>
public static class TreePicture
{
    public static int MaxVertices => VertexCoordinates.MaxVertices;

    public static int MaxEdges => 50_000;

    public static bool Fits(int vertices, int edges) => vertices <= MaxVertices && edges <= MaxEdges;

    /// <exception cref="InputException">The graph is too large to draw.</exception>
    public static void CheckSize(string name, int vertices, int edges)
    {
        if (!Fits(vertices, edges))
        {
            throw new InputException(
                $"{name} is too large to draw: it has {vertices:N0} vertices and {edges:N0} edges, "
                    + $"and a picture takes at most {MaxVertices:N0} and {MaxEdges:N0}"
            );
        }
    }

    /// <summary>
    /// One <c>svg</c> element, which can be a file or part of a page. It has its own background, and no style sheet,
    /// script or id. The same arguments give the same text.
    /// </summary>
    /// <exception cref="InputException">The graph is too large to draw, or the edges are no spanning forest.</exception>
    public static string Svg(string name, Instance instance, int[] tree, VertexCoordinates? coordinates = null)
    {
        var graph = instance.Graph;
        CheckSize(name, graph.VertexCount, graph.EdgeCount);
        var objective = Objective.Of(instance, tree);
        var inTree = new bool[graph.EdgeCount];
        foreach (var edge in tree)
        {
            inTree[edge] = true;
        }

        var marking =
            instance.Problem == Problem.Central
                ? CotreeMarking.Of(graph, inTree, objective)
                : AdversaryMarking.Of(instance, inTree, objective);
        return new PictureSvg(instance, marking, Placement.Of(graph, coordinates)).Write(name);
    }
}
