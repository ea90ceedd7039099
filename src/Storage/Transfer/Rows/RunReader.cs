using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Results;

namespace CstGrid.Storage.Transfer.Rows;

/// <summary>Reads whole rows of the table of runs.</summary>
internal static class RunReader
{
    /// <summary>What <see cref="Row"/> reads.</summary>
    public const string Cells = $"""
        sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id,
        COALESCE(objective, {None}), COALESCE(lower_bound, {None}), COALESCE(iterations, {None}),
        COALESCE(seconds, {None}), COALESCE(iterations_to_best, {None}), COALESCE(seconds_to_best, {None}),
        COALESCE(stop_at, {None}), improvements, error
        """;

    private const string None = NumberCells.None;
    private const int RunsPerChunk = 2000;

    public static RunKey Key(this RunRow run) => new(run.SweepInstanceId, run.ParameterSetId, run.Seed);

    /// <summary>Streams a sweep's runs in the order of their keys, which is also the quickest to insert.</summary>
    public static IEnumerable<RunRow[]> Chunks(Session session, int sweepId) =>
        session
            .Stream($"SELECT {Cells} FROM runs WHERE sweep_id = {sweepId} ORDER BY 2, 3, 4", Row)
            .Chunk(RunsPerChunk);

    public static RunRow Row(DbDataReader row)
    {
        var cells = new NumberCells(row);
        var error = row.NullableString(13);
        return new RunRow
        {
            SweepId = cells.Id(0),
            Seed = cells.Whole(1),
            SweepInstanceId = cells.Id(2),
            ParameterSetId = cells.Id(3),
            WorkerId = cells.Id(4),
            Objective = cells.WholeOrNone(5),
            LowerBound = cells.WholeOrNone(6),
            Iterations = cells.WholeOrNone(7),
            Seconds = cells.NumberOrNone(8),
            IterationsToBest = cells.WholeOrNone(9),
            SecondsToBest = cells.NumberOrNone(10),
            StopAt = cells.WholeOrNone(11),
            Improvements = row.GetValue(12) as byte[],
            Error = error,
            Status = error is null ? RunRow.Done : RunRow.Failed,
        };
    }
}
