using CstGrid.Support;

namespace CstGrid.Storage.Tests;

/// <summary>One server for all the PostgreSQL tests, on which each makes a database of its own.</summary>
[CollectionDefinition(nameof(SharedPostgres))]
public sealed class SharedPostgres : ICollectionFixture<SharedServices>;
