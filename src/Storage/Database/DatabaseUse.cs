namespace CstGrid.Storage.Database;

/// <summary>What a program opens the database for.</summary>
public enum DatabaseUse
{
    /// <summary>A command on what is stored; a missing SQLite file is the user's mistake.</summary>
    Existing,

    /// <summary>A command that may create the SQLite file.</summary>
    Create,

    /// <summary>A worker process, which holds at most two connections.</summary>
    Worker,

    /// <summary>It is never created, migrated or written. An older SQLite file is read through a copy.</summary>
    ReadOnly,
}
