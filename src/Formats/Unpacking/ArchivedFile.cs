namespace CstGrid.Formats.Unpacking;

/// <param name="Path">Its place in the archive, with '/' between folders. It is only ever shown and compared.</param>
internal sealed record ArchivedFile(string Path, Func<Stream> Open)
{
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];
}
