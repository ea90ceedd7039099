namespace CstGrid.Storage.Tasks;

/// <summary>Which sweep's tasks go first. The numbers are stored.</summary>
public enum SweepPriority
{
    Low = 0,
    Normal = 1,
    High = 2,
}
