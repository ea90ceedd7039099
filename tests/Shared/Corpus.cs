namespace CstGrid.Testing;

/// <summary>The folder of outside graph files named by CSTGRID_CORPUS.</summary>
internal static class Corpus
{
    public static string? Root { get; } =
        Environment.GetEnvironmentVariable("CSTGRID_CORPUS") is { Length: > 0 } root ? root : null;

    public static string? SkipReason => Root is null ? "CSTGRID_CORPUS is not set" : null;

    public static string File(string relativePath) => Path.Combine(Root, relativePath);
}

internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.SkipReason;
}

internal sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = Corpus.SkipReason;
}
