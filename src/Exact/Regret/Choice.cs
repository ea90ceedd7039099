namespace CstGrid.Exact.Regret;

/// <summary>What the search has decided about an edge.</summary>
internal enum Choice : byte
{
    Open,
    In,
    Out,
}
