namespace CstGrid.Analysis.Judging;

/// <summary>Some pairs of instance and setting, at a bit for each: 12.5 MB for the widest sweep.</summary>
internal sealed class CellSet(int instances, int settings)
{
    // Made on first use, and so after the check that it fits.
    private byte[]? _bits;

    public static long Bytes(int instances, int settings) => (((long)instances * settings) + 7) / 8;

    /// <returns>False when it was in the set already.</returns>
    public bool Add(int instance, int setting)
    {
        _bits ??= new byte[Bytes(instances, settings)];
        var cell = ((long)instance * settings) + setting;
        var bit = (byte)(1 << (int)(cell & 7));
        ref var bits = ref _bits[cell >> 3];
        var isNew = (bits & bit) == 0;
        bits |= bit;
        return isNew;
    }
}
