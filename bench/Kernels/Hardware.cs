using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Bench.Kernels;

internal static class Hardware
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Describe()
    {
        var model = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        var vectors =
            Vector512.IsHardwareAccelerated ? "512-bit"
            : Vector256.IsHardwareAccelerated ? "256-bit"
            : Vector128.IsHardwareAccelerated ? "128-bit"
            : "no";
        return $"{model?.Split(':')[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString()}, {vectors} vectors, {RuntimeInformation.FrameworkDescription}, one thread";
    }
}
