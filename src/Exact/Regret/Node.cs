namespace CstGrid.Exact.Regret;

internal enum Choice : byte
{
    Open,
    In,
    Out,
}

/// <summary>The trees that agree with some choices, and where the game that bounds them left off. Siblings share both mixtures.</summary>
/// <param name="Trees">For each edge, its share in a mixture of trees. It only guides the search.</param>
/// <param name="Rivals">For each edge, its share in a mixture of rival trees.</param>
internal sealed record Node(Choice[] Choices, double[] Trees, double[] Rivals, long Bound)
{
    public const int BytesPerEdge = 17;

    public Node With(int edge, Choice choice)
    {
        var choices = Choices.ToArray();
        choices[edge] = choice;
        return this with { Choices = choices };
    }
}
