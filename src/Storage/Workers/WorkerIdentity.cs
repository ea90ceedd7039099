namespace CstGrid.Storage.Workers;

/// <summary>A registered worker.</summary>
/// <remarks>The id alone is not enough: a database that has gone back in time may give it to another.</remarks>
public sealed record WorkerIdentity(int Id, string Name);
