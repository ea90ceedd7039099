using System.Globalization;
using System.Runtime.InteropServices;
using CstGrid.Core;
using CstGrid.Core.Problems;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CstGrid.Exact.Mip;

/// <summary>Solves the classic model of one instance, and sends each tree and bound as soon as HiGHS has it.</summary>
internal sealed unsafe class HighsRun(Instance instance, long seed, Action<MipProgress> send, Func<bool> shouldStop)
{
    private readonly ModelCosts _costs = new(instance);
    private MipProgress _sent = new(0, 0);

    public void Solve()
    {
        var highs = HighsApi.Create();
        using var self = new GCHandle<HighsRun>(this);
        var columnCount = Prepare(highs);
        Check(HighsApi.SetCallback(highs, &OnCallback, GCHandle<HighsRun>.ToIntPtr(self)), "take the callback");
        Check(HighsApi.StartCallback(highs, HighsApi.ImprovingSolutionCallback), "report solutions");
        Check(HighsApi.StartCallback(highs, HighsApi.InterruptCallback), "report bounds");
        Check(HighsApi.Run(highs), "solve the model");

        var status = HighsApi.ModelStatus(highs);
        if (status == HighsApi.Optimal)
        {
            var values = new double[columnCount];
            Check(HighsApi.GetSolution(highs, values, 0, 0, 0), "give its solution");
            Check(HighsApi.GetInfo(highs, "mip_node_count", out long nodes), "give its node count");
            Check(HighsApi.GetInfo(highs, "mip_dual_bound", out double bound), "give its bound");
            Send(nodes, bound, TreeOf(values));
        }
        else if (status != HighsApi.Interrupted)
        {
            throw new InvalidOperationException($"HiGHS ended with model status {status}");
        }

        HighsApi.Destroy(highs);
    }

    private int Prepare(nint highs)
    {
        (string Name, string Value)[] options =
        [
            ("output_flag", "false"),
            ("threads", "1"),
            ("mip_rel_gap", "0"),
            ("mip_abs_gap", "0"),
            ("random_seed", new Rng(seed).Next(int.MaxValue).ToString(CultureInfo.InvariantCulture)),
        ];
        Array.ForEach(options, option =>
            Check(HighsApi.SetOption(highs, option.Name, option.Value), $"set {option.Name}")
        );

        var model = ClassicModel.Build(instance.Graph, _costs);
        var status = HighsApi.PassMip(
            highs,
            model.Costs.Count,
            model.RowStarts.Count,
            model.Columns.Count,
            HighsApi.RowWise,
            HighsApi.Minimise,
            0,
            AsSpan(model.Costs),
            AsSpan(model.ColumnLower),
            AsSpan(model.ColumnUpper),
            AsSpan(model.RowLower),
            AsSpan(model.RowUpper),
            AsSpan(model.RowStarts),
            AsSpan(model.Columns),
            AsSpan(model.Coefficients),
            AsSpan(model.Integrality)
        );
        Check(status, "read the model");
        return model.Costs.Count;
    }

    [UnmanagedCallersOnly]
    private static void OnCallback(int kind, nint message, nint data, int* interrupt, nint state) =>
        GCHandle<HighsRun>.FromIntPtr(state).Target.OnProgress(kind, data, interrupt);

    private void OnProgress(int kind, nint data, int* interrupt)
    {
        var nodes = *(long*)HighsApi.CallbackItem(data, "mip_node_count");
        if (kind == HighsApi.ImprovingSolutionCallback)
        {
            // The bound that comes with a solution may be that of a presolved or partial problem.
            Send(
                nodes,
                0,
                TreeOf(new ReadOnlySpan<double>(HighsApi.CallbackItem(data, "mip_solution"), instance.Graph.EdgeCount))
            );
        }
        else
        {
            Send(nodes, *(double*)HighsApi.CallbackItem(data, "mip_dual_bound"), tree: null);
            *interrupt = shouldStop() ? 1 : 0;
        }
    }

    private void Send(long nodes, double bound, int[]? tree)
    {
        var progress = new MipProgress(Math.Max(nodes, _sent.Nodes), Math.Max(_costs.Proven(bound), _sent.Bound), tree);
        if (progress != _sent)
        {
            send(progress);
            _sent = progress with { Tree = null };
        }
    }

    private int[] TreeOf(ReadOnlySpan<double> values) =>
        [
            .. values[..instance.Graph.EdgeCount]
                .ToArray()
                .Index()
                .Where(column => column.Item > 0.5)
                .Select(column => column.Index),
        ];

    private static void Check(int status, string action)
    {
        if (status == HighsApi.Error)
        {
            throw new InvalidOperationException($"HiGHS could not {action}");
        }
    }
}
