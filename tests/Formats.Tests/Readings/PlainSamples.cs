using System.Runtime.CompilerServices;

namespace CstGrid.Formats.Tests.Readings;

/// <summary>Adds the matrices and lists to the samples that every format is tested with.</summary>
internal static class PlainSamples
{
    [ModuleInitializer]
    public static void Add()
    {
        Samples.Packed.TryAdd("matrix", ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n");
        Samples.Packed.TryAdd("two-mode", ",a,b,c\nd,1,0,1\ne,0,1,1\n");
        Samples.Packed.TryAdd("adjacency-list", "0: 1 2\n1: 2\n2: 3\n3:\n");
        Samples.Packed.TryAdd("sif", "0 pp 1 2\n1 pp 2\n2 pd 3\n");
    }
}
