namespace CstGrid.Formats.Text;

/// <summary>How far the reading of a file has come. It outlives what was read, to report a lack of memory.</summary>
internal sealed class ReadingProgress
{
    public int Vertices { get; set; }

    public int Records { get; set; }

    /// <summary>Whether the counts are those of a whole graph.</summary>
    public bool IsWhole { get; set; }

    /// <param name="fileBytes">Null for a stream of unknown length.</param>
    public string DescribeLackOfMemory(long? fileBytes)
    {
        var available = Phrase.Megabytes(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        var message = $"the graph is too large for the {available} of memory at hand";
        var counts = $"{Phrase.Count(Vertices, "vertex", "vertices")} and {Phrase.Count(Records, "edge")}";
        if (IsWhole)
        {
            return $"{message}: it has {counts}";
        }

        var ofFile = fileBytes is null ? "" : $" of a file of {Phrase.Megabytes(fileBytes.Value)}";
        return $"{message}, which ran out after {counts}{ofFile}";
    }
}
