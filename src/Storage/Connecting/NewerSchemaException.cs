namespace CstGrid.Storage.Connecting;

/// <summary>A later release has migrated the database, so this program must not use it.</summary>
public sealed class NewerSchemaException(string message) : Exception(message);
