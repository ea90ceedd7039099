using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Bounds a file, and every layer that is unpacked from it.</summary>
/// <param name="packedBytes">The size of the outermost file, or of as much of it as has arrived.</param>
internal sealed class SizeLimit(long maxBytes, Func<long> packedBytes)
{
    public void Check(long size)
    {
        if (size > maxBytes)
        {
            throw new UnreadableException($"the file is larger than the limit of {Phrase.Count(maxBytes, "byte")}");
        }
    }

    /// <summary>Layers are held to the outermost file's size, so that their factors do not multiply.</summary>
    public void CheckUnpacked(long size)
    {
        Check(size);
        if (size > FileLimits.FreeExpansionBytes + (packedBytes() * FileLimits.MaxExpansion))
        {
            throw new UnreadableException(
                $"the packed data expands past the limit of {FileLimits.MaxExpansion} times its size; "
                    + "if it is real, unpack it first, or save the sheet as CSV"
            );
        }
    }
}
