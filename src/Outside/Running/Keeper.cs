using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Core.Solving;
using CstGrid.Outside.Keeping;
using CstGrid.Outside.Processes;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Running;

/// <summary>A worker's end of a <see cref="KeeperHost"/>.</summary>
internal sealed class Keeper : IDisposable
{
    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(15);

    private readonly Process _process;
    private readonly BinaryReader _reader;
    private readonly BinaryWriter _writer;
    private readonly bool _isPortable;

    /// <exception cref="RunFailedException">It cannot be started.</exception>
    public Keeper(bool isPortable)
    {
        _isPortable = isPortable;
        _process = Start(isPortable);
        _reader = new BinaryReader(new BufferedStream(_process.StandardOutput.BaseStream));
        _writer = new BinaryWriter(new BufferedStream(_process.StandardInput.BaseStream));
        try
        {
            Folder = _reader.ReadString();
        }
        catch (IOException)
        {
            var complaint = _process.StandardError.ReadLine();
            _process.Dispose();
            throw new RunFailedException($"the keeper of outside programs did not start: {complaint}");
        }

        Instances = new InstanceFiles(Folder);
    }

    public string Folder { get; }

    public InstanceFiles Instances { get; }

    /// <summary>False during a run, and after one that did not end in good order.</summary>
    public bool IsReady
    {
        get => field && !_process.HasExited;
        private set;
    } = true;

    /// <param name="onTree">Returns false to end the run, and is then not called again.</param>
    /// <exception cref="RunFailedException">The keeper has died.</exception>
    public RunEnding Run(RunRequest request, Func<PrintedTree, bool> onTree, CancellationToken cancellation)
    {
        IsReady = false;
        Send(Order.Run, request);
        using var cancelling = cancellation.Register(() => Send(Order.Cancel));
        var wantsTrees = true;
        int? program = null;
        while (true)
        {
            switch (Receive(program))
            {
                case ProgramStarted started:
                    program = started.Id;
                    break;
                case PrintedTree tree when wantsTrees && !onTree(tree):
                    wantsTrees = false;
                    Send(Order.Kill);
                    break;
                case RunEnding ending:
                    IsReady = !ending.LeftProcesses;
                    return ending;
            }
        }
    }

    /// <summary>Returns when the keeper, its program and its files are gone.</summary>
    public void Dispose()
    {
        Close(_process.StandardInput.BaseStream);
        Close(_process.StandardOutput.BaseStream);
        if (!_process.WaitForExit(ExitTimeout))
        {
            _process.Kill(entireProcessTree: true);
        }

        Close(_process.StandardError.BaseStream);
        _process.Dispose();
        TemporaryFolder.Remove(Folder);
    }

    private static void Close(Stream pipe)
    {
        try
        {
            pipe.Dispose();
        }
        catch (IOException)
        {
            // The other end is closed already.
        }
    }

    private static Process Start(bool isPortable)
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION, beneath the folder of the dotnet program.
        var dotnetFolder = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        var dotnet = Path.GetFullPath(
            Path.Combine(dotnetFolder, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet")
        );
        var start = new ProcessStartInfo(dotnet, [typeof(KeeperHost).Assembly.Location])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
        if (isPortable)
        {
            start.ArgumentList.Add(KeeperHost.Portable);
        }

        ProgramEnvironment.RemoveConnectionSettings(start.Environment);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new RunFailedException($"the keeper of outside programs did not start: {failure.Message}");
        }
    }

    private void Send(Order order, RunRequest? request = null)
    {
        lock (_writer)
        {
            try
            {
                _writer.Write((byte)order);
                request?.Write(_writer);
                _writer.Flush();
            }
            catch (IOException)
            {
                // It has died, which the next read will show.
            }
        }
    }

    private KeeperMessage Receive(int? program)
    {
        try
        {
            return KeeperMessage.Read(_reader);
        }
        catch (IOException)
        {
            if (program is { } group && !_isPortable)
            {
                _ = Libc.Kill(-group, Libc.KillSignal);
            }

            throw new RunFailedException("the keeper process that watched the program died");
        }
    }
}
