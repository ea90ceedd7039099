using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Reductions;

namespace CstGrid.Exact.Regret;

/// <summary>What is left of a kernel after some choices, once it is fully reduced and split into parts.</summary>
/// <remarks>
/// Invariants: the fixed edges and a spanning forest of each part make a spanning forest that agrees with the choices,
/// and it costs the offset plus the parts' costs. One such forest is the cheapest that agrees with the choices.
/// </remarks>
internal sealed class Decomposition
{
    /// <summary>For each edge, in each of the passes that it takes.</summary>
    public const long StepsPerEdge = 250;

    private const long StepsPerPass = 2500;

    private readonly StepCounter _steps;

    /// <param name="choices">Some spanning forest must agree with them.</param>
    public Decomposition(Part whole, Choice[] choices, StepCounter steps)
    {
        _steps = steps;
        Reduce(Decide(whole, choices));
    }

    public long Offset { get; private set; }

    /// <summary>By their numbers in the instance.</summary>
    public List<int> FixedEdges { get; } = [];

    public List<Part> Parts { get; } = [];

    private void Reduce(Part part)
    {
        while (true)
        {
            (part, var leastRivalCost) = ReduceRival(part);
            if (part.Edges.Length == 0)
            {
                return;
            }

            part = part with { Kernel = CostScales.Separate(part.Kernel) };
            var choices = Dominance(part.Kernel);
            if (!choices.AsSpan().ContainsAnyExcept(Choice.Open))
            {
                Split(part, leastRivalCost, Interactions.Groups(part.Kernel, _steps));
                return;
            }

            part = Decide(part, choices);
        }
    }

    private (Part Part, long LeastRivalCost) ReduceRival(Part part)
    {
        _steps.Add(StepsPerPass + (StepsPerEdge * part.Kernel.RivalSide.EdgeCount));
        var reduction = new RivalReduction(part.Kernel);
        Offset += reduction.Offset;
        return (part with { Kernel = reduction.Kernel }, reduction.LeastRivalCost);
    }

    // Whatever the other edges, an edge adds between its least price and its price. So the reduction's rules
    // hold for these narrower intervals too.
    private static Choice[] Dominance(RegretKernel kernel)
    {
        var leastPrices = Enumerable.Range(0, kernel.EdgeCount).Select(kernel.LeastPrice);
        var reduction = new RegretReduction(kernel.TreeSide, new IntervalCosts(leastPrices, kernel.Prices));
        var choices = new Choice[kernel.EdgeCount];
        Array.Fill(choices, Choice.Out);
        foreach (var edge in reduction.FixedEdges)
        {
            choices[edge] = Choice.In;
        }

        foreach (var edge in reduction.OriginalEdges)
        {
            choices[edge] = Choice.Open;
        }

        return choices;
    }

    // Halving, so that many groups do not each pay for a pass over the whole.
    private void Split(Part part, long leastRivalCost, int[][] groups)
    {
        if (groups.Length == 1)
        {
            Parts.Add(part);
            return;
        }

        List<int[]> first = [];
        List<int[]> second = [];
        var lead = 0;
        foreach (var group in groups.OrderByDescending(group => group.Length))
        {
            (lead <= 0 ? first : second).Add(group);
            lead += lead <= 0 ? group.Length : -group.Length;
        }

        // Each half's rival also pays for the other half at its lower costs, so the least cost is counted twice.
        Offset += leastRivalCost;
        CutOut(part, first);
        CutOut(part, second);
    }

    private void CutOut(Part part, List<int[]> groups)
    {
        int[] edges = [.. groups.SelectMany(group => group).Order()];
        var choices = new Choice[part.Edges.Length];
        var newNumber = new int[part.Edges.Length];
        Array.Fill(choices, Choice.Out);
        for (var index = 0; index < edges.Length; index++)
        {
            choices[edges[index]] = Choice.Open;
            newNumber[edges[index]] = index;
        }

        var (half, leastRivalCost) = ReduceRival(Decide(part, choices));
        Split(half, leastRivalCost, [.. groups.Select(group => Array.ConvertAll(group, edge => newNumber[edge]))]);
    }

    /// <summary>Takes the decided edges off the tree side, and fixes their costs on the rival side.</summary>
    private Part Decide(Part part, Choice[] choices)
    {
        var (treeSide, rivalSide, prices, lower, upper) = part.Kernel;
        var contracted = new UnionFind(treeSide.VertexCount);
        var order = new int[rivalSide.EdgeCount];
        var openCount = choices.AsSpan().Count(Choice.Open);
        var nextOpen = 0;
        var nextFixed = openCount;
        var newLower = new long[order.Length];
        var newUpper = new long[order.Length];
        for (var edge = 0; edge < order.Length; edge++)
        {
            var choice = edge < choices.Length ? choices[edge] : Choice.Out;
            ref var position = ref choice == Choice.Open ? ref nextOpen : ref nextFixed;
            order[position] = edge;
            newLower[position] = choice == Choice.In ? upper[edge] : lower[edge];
            newUpper[position] = choice == Choice.Out ? lower[edge] : upper[edge];
            position++;
            if (choice == Choice.In)
            {
                contracted.Union(treeSide.From[edge], treeSide.To[edge]);
                FixedEdges.Add(part.Edges[edge]);
                Offset += prices[edge];
            }
        }

        var open = order[..openCount];
        var kernel = new RegretKernel(
            new SubgraphCutter(treeSide, contracted).Cut(open),
            new SubgraphCutter(rivalSide).Cut(order),
            Array.ConvertAll(open, edge => prices[edge]),
            newLower,
            newUpper
        );
        return new Part(kernel, Array.ConvertAll(open, edge => part.Edges[edge]));
    }
}
