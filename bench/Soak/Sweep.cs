namespace CstGrid.Bench.Soak;

/// <summary>One version of a sweep. All sweeps share their instances and solvers, and differ in their seeds.</summary>
/// <param name="Blocks">Each stands for a range of seeds. Its last seed also has a long run.</param>
/// <param name="Withdrawn">Blocks that an edit took out, and whose runs may or may not have finished by then.</param>
internal sealed record Sweep(SoakSize Size, string Name, int[] Blocks, int[] Withdrawn)
{
    /// <summary>Sweeps take their blocks from this many, so that one undisturbed sweep covers them all.</summary>
    public const int BlockCount = 12;

    private const int CheapRunsPerSeed = 200;

    public int Runs => Blocks.Length * (Size.SeedsPerBlock * CheapRunsPerSeed + 1);

    public static Sweep Undisturbed(SoakSize size) =>
        new(size, "undisturbed", [.. Enumerable.Range(0, BlockCount)], Withdrawn: []);

    public bool Plans(long seed) => Blocks.Contains(BlockOf(seed));

    public bool Withdrew(long seed) => Withdrawn.Contains(BlockOf(seed));

    public string ToYaml() =>
        $$"""
            name: {{Name}}
            instances:
              - {generate: hard, vertices: [20, 24], copies: 10}
              - {generate: hard, vertices: 150}
            solvers:
              - {solver: tabu, iterations: 10, add-tenure: {from: 1, to: 5}, remove-tenure: [0, 2]}
              - {solver: tabu, iterations: {{Size.LongRunIterations}}}
            seeds: {{FirstSeedsOfBlocks(Size.SeedsPerBlock)}}
            exclude:
              - {iterations: 10, vertices: 150}
              - {iterations: {{Size.LongRunIterations}}, vertices: [20, 24]}
              - {iterations: {{Size.LongRunIterations}}, seed: {{FirstSeedsOfBlocks(Size.SeedsPerBlock - 1)}}}
            """;

    private int BlockOf(long seed) => (int)(seed / Size.SeedsPerBlock);

    private string FirstSeedsOfBlocks(int count)
    {
        var starts = Blocks.Select(block => block * Size.SeedsPerBlock);
        var ranges = starts.Select(start => $"{{from: {start}, to: {start + count - 1}}}");
        return $"[{string.Join(", ", ranges)}]";
    }
}
