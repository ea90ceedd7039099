namespace CstGrid.Exact.Regret;

/// <summary>
/// A node of the branch and bound: the trees that agree with some choices, and where the game that bounds them left
/// off. Siblings share both mixtures.
/// </summary>
/// <param name="TreeShares">For each edge, its share in a mixture of trees. It only guides the search.</param>
/// <param name="RivalShares">For each edge, its share in a mixture of rival trees.</param>
/// <param name="Bound">No tree that agrees with the choices has less regret.</param>
internal sealed record Subproblem(Choice[] Choices, double[] TreeShares, double[] RivalShares, long Bound)
{
    private const long FixedBytes = 200;
    private const long BytesPerEdge = sizeof(Choice) + (2 * sizeof(double));

    public static long EstimateBytes(int edgeCount) => FixedBytes + (BytesPerEdge * edgeCount);

    public Subproblem With(int edge, Choice choice)
    {
        var choices = Choices.ToArray();
        choices[edge] = choice;
        return this with { Choices = choices };
    }
}
