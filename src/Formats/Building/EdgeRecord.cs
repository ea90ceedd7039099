using System.Runtime.InteropServices;

namespace CstGrid.Formats.Building;

/// <summary>An edge, arc or matrix entry as the file lists it.</summary>
/// <remarks>Its ends are the codes of <see cref="VertexIds"/> until all ids are known, and then vertices.</remarks>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal record struct EdgeRecord(int From, int To, Direction Direction)
{
    public readonly int Low => Math.Min(From, To);

    public readonly int High => Math.Max(From, To);
}
