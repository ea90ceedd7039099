using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace CstGrid.Storage.Model;

/// <summary>The tables, for writing migrations. Each kind of database has a subclass of its own.</summary>
internal abstract class GridContext(DbContextOptions options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<SweepRow>(entity =>
        {
            entity.ToTable("sweeps");
            entity.HasIndex(row => row.Name).IsUnique();
        });
        modelBuilder.Entity<SweepRevisionRow>(entity =>
        {
            entity.ToTable("sweep_revisions");
            entity.HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
        });
        modelBuilder.Entity<InstanceRow>(entity =>
        {
            entity.ToTable("instances");
            entity.HasIndex(row => row.Hash).IsUnique();
        });
        modelBuilder.Entity<ParameterSetRow>(entity =>
        {
            entity.ToTable("parameter_sets");
            entity
                .HasIndex(row => new
                {
                    row.Problem,
                    row.Solver,
                    row.Revision,
                    row.Parameters,
                })
                .IsUnique();
        });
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
            entity.ToTable("best_trees");
            entity.HasKey(row => new { row.InstanceId, row.ParameterSetId });
            entity.HasOne<InstanceRow>().WithMany().HasForeignKey(row => row.InstanceId);
        });
        modelBuilder.Entity<AttemptRow>(entity =>
        {
            entity.ToTable("attempts");
            entity.HasKey(row => new { row.InstanceId, row.ParameterSetId });
            entity.HasOne<InstanceRow>().WithMany().HasForeignKey(row => row.InstanceId);
        });
        modelBuilder.Entity<TaskRow>(entity =>
        {
            entity.ToTable("tasks");
            entity.HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
            entity.HasIndex(row => new { row.State, row.DueAt });
            entity.HasIndex(row => new
            {
                row.LaneId,
                row.State,
                row.Id,
            });
        });
        modelBuilder.Entity<LaneRow>(entity =>
        {
            entity.ToTable("lanes");
            entity.HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
        });
        modelBuilder.Entity<PlanRow>(entity =>
        {
            entity.ToTable("plans");
            entity.HasKey(row => row.SweepId);
            entity.HasOne<SweepRow>().WithOne().HasForeignKey<PlanRow>(row => row.SweepId);
        });
        modelBuilder.Entity<TuningRow>(entity =>
        {
            entity.ToTable("tunings");
            entity.HasKey(row => row.SweepId);
            entity.HasOne<SweepRow>().WithOne().HasForeignKey<TuningRow>(row => row.SweepId);
        });
        modelBuilder.Entity<WorkerFailureRow>(entity =>
        {
            entity.ToTable("worker_failures");
            entity.HasKey(row => new
            {
                row.SweepId,
                row.WorkerId,
                row.Solver,
            });
            entity.HasOne<SweepRow>().WithMany().HasForeignKey(row => row.SweepId);
        });
        modelBuilder.Entity<PulseRow>(entity =>
        {
            entity.ToTable("pulses");
            entity.HasKey(row => row.BackendPid);
            entity.Property(row => row.BackendPid).ValueGeneratedNever();
        });

        // Runs arrive seed by seed, so this key grows at its end however large the table is.
        // Foreign keys would be checked for each row; holding the task's claim already proves that its sweep exists.
        modelBuilder.Entity<RunRow>(entity =>
        {
            entity.ToTable("runs");
            entity.HasKey(row => new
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
