using System.Diagnostics;
using CstGrid.Coordinator.Commands;
using CstGrid.Core;
using CstGrid.Support;

namespace CstGrid.Coordinator.Tests.Commands;

public sealed class OutputFileTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failure_halfway_leaves_the_old_file_and_nothing_else()
    {
        var path = _folder.PathOf(_folder.Write("out.txt", "old"));

        Assert.Throws<TimeoutException>(() => OutputFile.Write(path, output =>
            {
                output.Text.Write(new string('x', 1 << 20));
                throw new TimeoutException();
            }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_folder.Folder))));
    }

    [Fact]
    public void A_link_is_written_through_and_cannot_hide_the_input()
    {
        var target = _folder.PathOf(_folder.Write("real/out.txt", "old"));
        Directory.CreateSymbolicLink(_folder.PathOf("folder-link"), "real");
        var link = File.CreateSymbolicLink(_folder.PathOf("link.txt"), "folder-link/out.txt").FullName;

        OutputFile.Write(link, output => output.Text.WriteLine("new"));

        Assert.Equal("new\n", File.ReadAllText(target));
        Assert.EndsWith(
            "it is the input file",
            Assert.Throws<InputException>(() => OutputFile.Open(link, target)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_named_pipe_is_written_in_place()
    {
        var pipe = _folder.PathOf("pipe");
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        var received = Task.Run(() => File.ReadAllText(pipe));

        OutputFile.Write(pipe, output => output.Text.Write("through"));

        Assert.Equal("through", await received.WaitAsync(TimeSpan.FromMinutes(1)));
    }
}
