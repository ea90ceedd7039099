using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace CstGrid.Storage.Tests.Database;

public sealed class MigrationScriptTests
{
    [Fact]
    public void PostgreSQLs_script_is_that_of_the_model() => Check<PostgresContext>("postgres://localhost/grid");

    [Fact]
    public void SQLites_script_is_that_of_the_model() => Check<SqliteContext>("grid.db");

    private static void Check<TContext>(string address)
        where TContext : DbContext
    {
        using var context = (
            (IDesignTimeDbContextFactory<TContext>)(object)new DesignTimeContexts()
        ).CreateDbContext([]);
        var migrator = context.GetService<IMigrator>();
        var script = MigrationScript.For(DatabaseAddress.Resolve(address));

        Assert.False(context.Database.HasPendingModelChanges());
        Assert.Equal(context.Database.GetMigrations(), script.Ids);
        foreach (var applied in script.Ids.Prepend(null))
        {
            var expected = migrator.GenerateScript(applied, options: MigrationsSqlGenerationOptions.NoTransactions);
            Assert.Equal(expected.Trim(), script.After(applied).Trim(), ignoreLineEndingDifferences: true);
        }
    }
}
