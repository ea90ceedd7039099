using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using CstGrid.Storage;
using CstGrid.Storage.Model;
using CstGrid.Storage.Workers;

namespace CstGrid.Execution.Hosting;

/// <summary>What a run's provenance says about where it ran.</summary>
public static class ThisMachine
{
    public static string ProcessName { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    public static string Cpu { get; } = ReadCpuName() ?? RuntimeInformation.ProcessArchitecture.ToString();

    /// <param name="thread">Set for one of several workers embedded in this process.</param>
    internal static WorkerRow Worker(int? thread) =>
        new()
        {
            Name = thread is null ? ProcessName : $"{ProcessName}/{thread}",
            Host = Environment.MachineName,
            ProcessId = Environment.ProcessId,
            Embedded = thread is not null,
            Cpu = Cpu,
            Runtime = $"{RuntimeInformation.FrameworkDescription} {RuntimeInformation.RuntimeIdentifier}",
            ProgramVersion = ProgramVersion.Text,
            StartedAt = DateTime.UtcNow,
        };

    /// <summary>
    /// Whether the worker was embedded in a process here that has ended. It is asked before this process registers,
    /// so this process's own id marks a predecessor, as in a restarted container.
    /// </summary>
    internal static bool IsDeadEmbeddedWorker(WorkerStatus worker) =>
        worker.Embedded
        && worker.Host == Environment.MachineName
        && (worker.ProcessId == Environment.ProcessId || !IsRunning(worker.ProcessId));

    private static bool IsRunning(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static string? ReadCpuName() => X86Base.IsSupported ? ReadX86Brand() : ReadLinuxCpuInfo();

    // Three CPUID leaves spell out the brand.
    private static string ReadX86Brand()
    {
        const int FirstBrandLeaf = unchecked((int)0x80000002);
        var registers = new int[12];
        for (var leaf = 0; leaf < 3; leaf++)
        {
            var (eax, ebx, ecx, edx) = X86Base.CpuId(FirstBrandLeaf + leaf, 0);
            int[] letters = [eax, ebx, ecx, edx];
            letters.CopyTo(registers, leaf * letters.Length);
        }

        var padded = Encoding.ASCII.GetString(MemoryMarshal.AsBytes(registers.AsSpan()));
        return padded.Split('\0')[0].Trim();
    }

    private static string? ReadLinuxCpuInfo()
    {
        const string CpuInfo = "/proc/cpuinfo";
        if (!File.Exists(CpuInfo))
        {
            return null;
        }

        foreach (var line in File.ReadLines(CpuInfo))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is ["model name" or "CPU part", var name])
            {
                return name;
            }
        }

        return null;
    }
}
