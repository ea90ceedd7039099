namespace CstGrid.Storage.Sweeps;

/// <summary>The numbers are stored.</summary>
internal enum SweepPriority
{
    Low = 0,
    Normal = 1,
    High = 2,
}
