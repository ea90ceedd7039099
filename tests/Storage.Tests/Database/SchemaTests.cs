using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Database;

public abstract class SchemaTests(string database) : StorageTest(database)
{
    [Fact]
    public async Task Simultaneous_first_opens_migrate_once()
    {
        var opened = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ =>
                    Task.Run(() =>
                        GridDatabase.OpenAsync(
                            Lab.Address,
                            DatabaseUse.Create,
                            new RetryBudget(TimeSpan.FromMinutes(1)),
                            default
                        )
                    )
                )
        );

        Assert.Single(opened.Select(each => each.GridId).Distinct());
        Array.ForEach(opened, each => each.Dispose());
    }
}

public sealed class SqliteSchemaTests() : SchemaTests(null)
{
    [Fact]
    public async Task Another_programs_file_is_left_alone()
    {
        await Lab.RowsAsync("DROP TABLE grid");

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            GridDatabase.OpenAsync(Lab.Address, DatabaseUse.Create, RetryBudget.Brief, default)
        );

        Assert.Contains("belongs to another program", refusal.Message);
    }
}

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresSchemaTests(SharedServices services) : SchemaTests(services.NewDatabase());
