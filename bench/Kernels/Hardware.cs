using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Bench.Kernels;

internal static class Hardware
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Describe() =>
        $"{Processor()}, {VectorWidth()} vectors, {RuntimeInformation.FrameworkDescription}, one thread";

    private static string Processor()
    {
        var lines = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [];
        var model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        if (model is null)
        {
            return RuntimeInformation.ProcessArchitecture.ToString();
        }

        return model.Split(':')[1].Trim();
    }

    private static string VectorWidth()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return "512-bit";
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return "256-bit";
        }

        return Vector128.IsHardwareAccelerated ? "128-bit" : "no";
    }
}
