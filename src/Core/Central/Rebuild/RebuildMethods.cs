using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Lends <see cref="RebuildSolver"/>'s search, with its default parameters, and its cut moves.</summary>
internal sealed class RebuildMethods : ICentralMethods
{
    public IStepwiseSearch Search(Graph graph, Rng rng, Action checkpoint)
    {
        var peakHeat = (double)RebuildSolver.PeakHeat.Default!.Value;
        var windowSize = (int)RebuildSolver.Window.Default!.Value;
        return new SplitSearch(graph, peakHeat, windowSize, rng, checkpoint);
    }

    public ISplitWalk Walk(Graph graph, double[] weights, Rng rng) =>
        new WeightedWalk(Kernel.Of(graph), new CutWeights(graph, weights, rng), rng);

    private sealed class WeightedWalk(Kernel kernel, CutWeights weights, Rng rng) : ISplitWalk
    {
        private readonly CutMoves _moves = new(kernel, rng, weights);

        public bool[] Greedy() => GreedySplit.Of(kernel, rng, checkpoint: () => { });

        public long Sweep(bool[] inForest, double lossChance, double temperature)
        {
            var workBefore = _moves.Work;
            weights.Temperature = temperature;
            _moves.Sweep(inForest, new Heat(lossChance));
            return _moves.Work - workBefore;
        }
    }
}
