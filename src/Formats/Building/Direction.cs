namespace CstGrid.Formats.Building;

/// <summary>What it means when two records join the same vertices in opposite directions.</summary>
internal enum Direction : byte
{
    /// <summary>They are two parallel edges.</summary>
    Undirected,

    /// <summary>They are one edge, listed from both ends.</summary>
    Directed,

    /// <summary>The format does not say: they are one edge if the whole file is listed from both ends.</summary>
    Unstated,
}
