using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using CstGrid.Core;

namespace CstGrid.Dashboard.Hosting;

/// <summary>
/// Starts <see cref="DashboardHost"/> as a second process. A .NET program does not start without every runtime that it
/// names, and no other command should need ASP.NET. This class must therefore use nothing of it.
/// </summary>
public static class DashboardProcess
{
    private const string AspNet = "Microsoft.AspNetCore.App";

    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(10);

    /// <returns>The exit code; 0 when it was told to stop.</returns>
    /// <exception cref="InputException">The settings are wrong.</exception>
    public static async Task<int> RunAsync(DashboardSettings settings, CancellationToken cancellation)
    {
        settings.CheckedEndPoint();
        using var process = Process.Start(StartInfo())!;

        // Unlike its arguments, its input is hidden from other users. When that ends, so does the process.
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(settings));
        try
        {
            await process.WaitForExitAsync(cancellation);
            return process.ExitCode;
        }
        catch (OperationCanceledException)
        {
            process.StandardInput.Close();
            if (!process.WaitForExit(ExitTimeout))
            {
                process.Kill();
            }

            return 0;
        }
    }

    private static ProcessStartInfo StartInfo()
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION, beneath the folder of the dotnet program.
        var dotnetFolder = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        CheckHasAspNet(dotnetFolder);
        var dotnet = Path.Combine(dotnetFolder, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

        // This program's list of dependencies also says where the native libraries are.
        var dependencies = ((string)AppContext.GetData("APP_CONTEXT_DEPS_FILES")!).Split(';')[0];
        string[] arguments = ["exec", "--depsfile", dependencies, typeof(DashboardProcess).Assembly.Location];
        return new ProcessStartInfo(dotnet, arguments) { RedirectStandardInput = true };
    }

    private static void CheckHasAspNet(string dotnetFolder)
    {
        var folder = Path.Combine(dotnetFolder, "shared", AspNet);
        var major = Environment.Version.Major;
        if (!Directory.Exists(folder) || Directory.GetDirectories(folder, $"{major}.*").Length == 0)
        {
            throw new InvalidOperationException(
                $"serve needs the ASP.NET Core {major} runtime, and {dotnetFolder} does not have it "
                    + $"(on Ubuntu: sudo apt-get install aspnetcore-runtime-{major}.0); no other command needs it"
            );
        }
    }
}
