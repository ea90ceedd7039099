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
    public static WorkerRow Worker(int? thread) =>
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

    /// <summary>Asked before this process registers, so its own id marks a predecessor, as in a restarted container.</summary>
    public static bool HostedUntilItDied(WorkerStatus worker) =>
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

    private static string? ReadCpuName()
    {
        const string CpuInfo = "/proc/cpuinfo";
        if (X86Base.IsSupported)
        {
            // Three CPUID leaves spell out the brand.
            var registers = Enumerable
                .Range(unchecked((int)0x80000002), 3)
                .Select(leaf => X86Base.CpuId(leaf, 0))
                .SelectMany(leaf => new[] { leaf.Eax, leaf.Ebx, leaf.Ecx, leaf.Edx })
                .ToArray();
            return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(registers.AsSpan())).Split('\0')[0].Trim();
        }

        return File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo)
                .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                .FirstOrDefault(field => field is ["model name" or "CPU part", _])
                ?[1]
            : null;
    }
}
