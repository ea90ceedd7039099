namespace CstGrid.Storage.Model;

/// <summary>What a task's list holds. The numbers are stored.</summary>
internal enum TaskKind
{
    Runs = 0,

    /// <summary>Attempts that the sweep file asks for, and that an edit of it may withdraw.</summary>
    Attempts = 1,

    /// <summary>Attempts that <c>cstgrid prove</c> asked for.</summary>
    ExtraAttempts = 2,
}
