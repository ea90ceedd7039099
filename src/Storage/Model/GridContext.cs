using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace CstGrid.Storage.Model;

/// <summary>The tables. Each kind of database has a subclass, because each has its own migrations.</summary>
public abstract class GridContext(DbContextOptions options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<SweepRow>().ToTable("sweeps").HasIndex(sweep => sweep.Name).IsUnique();
        modelBuilder
            .Entity<SweepRevisionRow>()
            .ToTable("sweep_revisions")
            .HasOne<SweepRow>()
            .WithMany()
            .HasForeignKey(row => row.SweepId);
        modelBuilder.Entity<InstanceRow>().ToTable("instances").HasIndex(instance => instance.Hash).IsUnique();
        modelBuilder
            .Entity<ParameterSetRow>()
            .ToTable("parameter_sets")
            .HasIndex(set => new
            {
                set.Problem,
                set.Solver,
                set.Parameters,
            })
            .IsUnique();
        modelBuilder.Entity<WorkerRow>().ToTable("workers");
        modelBuilder.Entity<SweepInstanceRow>(entity =>
        {
            entity.ToTable("sweep_instances");
            entity.HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
            entity
                .HasOne<InstanceRow>()
                .WithMany()
                .HasForeignKey(row => row.InstanceId)
                .OnDelete(DeleteBehavior.Restrict);
        });
        modelBuilder.Entity<BestTreeRow>(entity =>
        {
            entity.ToTable("best_trees").HasKey(row => new { row.InstanceId, row.ParameterSetId });
            entity.HasOne<InstanceRow>().WithMany().HasForeignKey(row => row.InstanceId);
        });
        modelBuilder.Entity<TaskRow>(entity =>
        {
            entity.ToTable("tasks").HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
            entity.HasIndex(row => new { row.State, row.DueAt });
            entity.HasIndex(row => new { row.State, row.Priority });
        });

        // Runs arrive seed by seed, so this key grows at its end however large the table is.
        // Foreign keys would be checked for each row; holding the task's claim already proves that its sweep exists.
        modelBuilder.Entity<RunRow>(entity =>
        {
            entity
                .ToTable("runs")
                .HasKey(row => new
                {
                    row.SweepId,
                    row.Seed,
                    row.SweepInstanceId,
                    row.ParameterSetId,
                });
            entity.HasIndex(row => row.SweepId).HasDatabaseName("IX_runs_failed").HasFilter("status = 'failed'");
        });

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}

internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : GridContext(options);

internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : GridContext(options);
