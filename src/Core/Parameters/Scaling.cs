namespace CstGrid.Core.Parameters;

/// <summary>What a value is multiplied by on each instance.</summary>
public enum Scaling
{
    /// <summary>The value is the same on every instance.</summary>
    None,

    /// <summary>The number of the instance's vertices.</summary>
    PerVertex,

    /// <summary>The number of the instance's edges.</summary>
    PerEdge,
}
