using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>The <c>sample</c> of an item under <c>solvers</c>.</summary>
internal sealed record SampleRule(int Line, int Draws, long Seed)
{
    public const string Key = "sample";
    public const string DrawsKey = "draws";

    private const long DefaultSeed = 1;

    public static readonly Parameter Size = new(
        Key,
        ParameterKind.Whole,
        Default: null,
        Min: 1,
        Max: SweepLimits.MaxSettings,
        "Draw this many parameter sets instead of making every combination. Raising it keeps the earlier draws."
    );

    /// <summary>False when the solver has a parameter of that name, which then keeps it.</summary>
    public static bool IsKeyOf(ISolver solver) => !solver.Parameters.Any(parameter => parameter.IsCalled(Key));

    /// <summary>Reads a number, or a map of <c>draws</c> and <c>seed</c>.</summary>
    /// <returns>Null when the number of draws is wrong.</returns>
    public static SampleRule? Read(YamlField field, Findings findings)
    {
        var map = field.Value as YamlMap ?? new YamlMap(field.Line, [new YamlField(DrawsKey, field.Line, field.Value)]);
        var hasKnownKeys = UnknownKeys.Check(map, [DrawsKey, SeedList.Seed.Name], Key, findings);
        if (hasKnownKeys && map[DrawsKey] is null)
        {
            findings.AddMistake(field.Line, $"{Key} needs '{DrawsKey}', as in {{{DrawsKey}: 50, seed: 2}}");
        }

        var draws = map[DrawsKey]?.Number(Size, findings);
        var seed = map[SeedList.Seed.Name]?.Number(SeedList.Seed, findings) ?? DefaultSeed;
        return draws is null ? null : new SampleRule(field.Line, (int)draws, (long)seed);
    }

    public List<SolverSetting> Draw(
        SolverSpace space,
        Func<SolverSetting, bool> allows,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var drawn = Sampler.Draw(space, Seed, allows, cancellation).Take(Draws).ToList();
        if (drawn.Count < Draws)
        {
            findings.Notice(Line, $"{Key} asks for {Draws:N0} parameter sets, but finds only {drawn.Count:N0} to run");
        }

        return drawn;
    }
}
