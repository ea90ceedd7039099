using System.Collections.Immutable;
using CstGrid.Core;

namespace CstGrid.Formats.Loading;

/// <summary>Where a file places its vertices. They are for drawing, and no part of the instance.</summary>
public sealed class VertexCoordinates
{
    /// <summary>Puts vertex i at <c>x[i]</c> and <c>y[i]</c>.</summary>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public VertexCoordinates(IEnumerable<double> x, IEnumerable<double> y, bool isGeographic)
    {
        X = x.ToImmutableArray();
        Y = y.ToImmutableArray();
        IsGeographic = isGeographic;
        if (X.Length != Y.Length)
        {
            throw new InputException($"there are {X.Length} values of x but {Y.Length} of y");
        }
    }

    /// <summary>The readers give no coordinates for a graph with more vertices than this.</summary>
    public static int MaxVertices => 10_000;

    /// <summary>Grows to the right, or to the east. NaN for a vertex without a place.</summary>
    public ImmutableArray<double> X { get; }

    /// <summary>Grows upwards, or to the north. NaN for a vertex without a place.</summary>
    public ImmutableArray<double> Y { get; }

    /// <summary>Whether <see cref="X"/> and <see cref="Y"/> are longitude and latitude, in degrees.</summary>
    public bool IsGeographic { get; }
}
