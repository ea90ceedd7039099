namespace CstGrid.Exact.Central.StateTables;

/// <summary>A vertex that has edges both inside a <see cref="Piece"/> and outside it.</summary>
internal readonly record struct BoundaryVertex(int Vertex, int EdgesOutside);
