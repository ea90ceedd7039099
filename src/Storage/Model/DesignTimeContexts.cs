using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace CstGrid.Storage.Model;

/// <summary>Lets <c>dotnet ef migrations add</c> build each model without a database.</summary>
internal sealed class DesignTimeContexts
    : IDesignTimeDbContextFactory<PostgresContext>,
        IDesignTimeDbContextFactory<SqliteContext>
{
    PostgresContext IDesignTimeDbContextFactory<PostgresContext>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<PostgresContext>().UseNpgsql().Options);

    SqliteContext IDesignTimeDbContextFactory<SqliteContext>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<SqliteContext>().UseSqlite().Options);
}
