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
    private MipProgress _sent = new(Nodes: 0, Bound: 0);

    public void Solve()
    {
        var highs = HighsApi.Create();
        using var self = new GCHandle<HighsRun>(this);
        SetOptions(highs);
        var columnCount = PassModel(highs);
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

    private void SetOptions(nint highs)
    {
        var highsSeed = new Rng(seed).Next(int.MaxValue);
        Set("output_flag", "false");
        Set("threads", "1");
        Set("mip_rel_gap", "0");
        Set("mip_abs_gap", "0");
        Set("random_seed", highsSeed.ToString(CultureInfo.InvariantCulture));

        void Set(string name, string value) => Check(HighsApi.SetOption(highs, name, value), $"set {name}");
    }

    /// <returns>The number of columns.</returns>
    private int PassModel(nint highs)
    {
        var model = ClassicModel.Build(instance.Graph, _costs);
        var status = HighsApi.PassMip(
            highs,
            model.Costs.Count,
            model.RowStarts.Count,
            model.Columns.Count,
            HighsApi.RowWise,
            HighsApi.Minimise,
            offset: 0,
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
            var solution = HighsApi.CallbackItem(data, "mip_solution");
            var tree = TreeOf(new ReadOnlySpan<double>(solution, instance.Graph.EdgeCount));

            // The bound that comes with a solution may be that of a presolved or partial problem.
            Send(nodes, bound: 0, tree);
        }
        else
        {
            var bound = *(double*)HighsApi.CallbackItem(data, "mip_dual_bound");
            Send(nodes, bound, tree: null);
            *interrupt = shouldStop() ? 1 : 0;
        }
    }

    private void Send(long nodes, double bound, int[]? tree)
    {
        var mostNodes = Math.Max(nodes, _sent.Nodes);
        var bestBound = Math.Max(_costs.Proven(bound), _sent.Bound);
        var progress = new MipProgress(mostNodes, bestBound, tree);
        if (progress != _sent)
        {
            send(progress);
            _sent = progress with { Tree = null };
        }
    }

    private int[] TreeOf(ReadOnlySpan<double> values)
    {
        List<int> tree = [];
        for (var edge = 0; edge < instance.Graph.EdgeCount; edge++)
        {
            if (values[edge] > 0.5)
            {
                tree.Add(edge);
            }
        }

        return [.. tree];
    }

    private static void Check(int status, string action)
    {
        if (status == HighsApi.Error)
        {
            throw new InvalidOperationException($"HiGHS could not {action}");
        }
    }
}
