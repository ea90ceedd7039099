namespace CstGrid.Storage.Tasks;

/// <summary>The numbers are stored.</summary>
public enum SweepPriority
{
    Low = 0,
    Normal = 1,
    High = 2,
}
