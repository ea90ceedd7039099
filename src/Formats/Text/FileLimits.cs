namespace CstGrid.Formats.Text;

/// <summary>The largest graph files that are accepted.</summary>
internal static class FileLimits
{
    public const int MaxGraphsPerFile = 1_000_000;

    /// <summary>In characters. It also bounds one XML tag or text, and one quoted value.</summary>
    public const int MaxLineLength = 16_000_000;

    public const int MaxIdLength = 4096;

    public const int MaxColumns = 10_000;

    public const int MaxNesting = 100;

    /// <summary>After decompression.</summary>
    public const long MaxFileBytes = 4L << 30;

    /// <summary>
    /// How many times its own size a packed file may expand to, beyond <see cref="FreeExpansionBytes"/>.
    /// </summary>
    public const int MaxExpansion = 200;

    public const int FreeExpansionBytes = 8 << 20;

    /// <summary>A .tar.gz file has two.</summary>
    public const int MaxPackingLayers = 5;

    public const int MaxArchiveEntries = 100_000;
}
