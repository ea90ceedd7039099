using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central;

/// <summary>Bounds a large kernel by solving ever larger <see cref="Regions"/> of it with tables.</summary>
/// <remarks>
/// Invariant: each region adds at most its own optimum, so the sum is at most the cost of any forest of the kernel.
/// </remarks>
/// <param name="tie">As for <see cref="TableProver"/>.</param>
internal sealed class RegionProver(KernelGap gap, Rng rng, long allowedBytes, Spend spend, double tie = 0) : IProver
{
    private const int LeastVertices = 200;

    // Nominal seconds to cut and reduce the regions.
    private const double WorkPerEdge = 5e-6;

    private int _verticesEach = 25;
    private int _attemptsEach = 3;

    public bool CanHelp => gap.IsOpen && gap.Kernel.CotreeSide.VertexCount > Math.Max(LeastVertices, 2 * _verticesEach);

    public double Attempt()
    {
        var bound = 0L;
        var work = WorkPerEdge * gap.Kernel.EdgeCount;
        foreach (var region in Regions.Of(gap.Kernel, _verticesEach, rng))
        {
            spend(WorkPerEdge * region.EdgeCount);
            var reduction = Reduction.Of(region, checkpoint: () => spend(0));
            bound += reduction.Offset;
            foreach (var kernel in reduction.Kernels)
            {
                var part = new KernelGap(kernel);
                var tables = new TableProver(part, rng, allowedBytes, spend, tie);
                for (var attempt = 0; attempt < _attemptsEach && tables.CanHelp; attempt++)
                {
                    work += tables.Attempt();
                }

                bound += part.Bound;
            }
        }

        gap.Prove(bound);
        _verticesEach = _verticesEach * 3 / 2;
        _attemptsEach++;
        return work;
    }
}
