using CstGrid.Core.Solving;
using static CstGrid.Outside.Tests.Programs;

namespace CstGrid.Outside.Tests;

public sealed class RevisionTests : IDisposable
{
    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Fact]
    public void A_revision_depends_on_nothing_but_names_and_contents()
    {
        // Worked out with sha256sum. Stored results are keyed by it.
        _programs.Script("true");
        Assert.Equal("4171cd3b98aa", _programs.Solver.Revision);
    }

    [Fact]
    public void Each_edit_makes_a_revision_and_nothing_else_does()
    {
        _programs.Write("lib/a", "1");
        _programs.Script("true", "files: [script, lib/]");
        var catalog = _programs.Solvers.Current();
        List<string> revisions = [_programs.Solver.Revision];

        _programs.Write("unlisted", "");
        _programs.Write("lib/a", "1");
        _programs.Write("lib/__pycache__/a.pyc", "");
        _programs.Write("lib/.a.swp", "");
        Assert.Same(catalog, _programs.Solvers.Current());

        Edit(() => _programs.Write("lib/a", "2"));
        Edit(() => _programs.Write("lib/deep/b", ""));
        Edit(() => File.Move(_programs.PathOf("lib/a"), _programs.PathOf("lib/c")));
        Edit(() => File.AppendAllText(_programs.PathOf("mine.yaml"), "\n# a comment"));
        Assert.Distinct(revisions);

        void Edit(Action edit)
        {
            edit();
            revisions.Add(_programs.Solver.Revision);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void An_edit_is_noticed_though_the_size_and_time_stay_and_the_file_is_behind_a_link()
    {
        _programs.Write("target", "1");
        File.CreateSymbolicLink(_programs.PathOf("link"), "target");
        _programs.Script("true", "files: link");
        Until(() => !Manifests.FileStamp.Of(_programs.PathOf("mine.yaml")).IsFresh);
        var before = _programs.Solver.Revision;

        var written = File.GetLastWriteTimeUtc(_programs.PathOf("target"));
        _programs.Write("target", "2");
        File.SetLastWriteTimeUtc(_programs.PathOf("target"), written);
        Assert.NotEqual(before, _programs.Solver.Revision);
    }

    [Fact]
    public void An_old_revision_is_not_started()
    {
        _programs.Script($"echo {Star2}");
        var setting = SolverSetting.Parse(_programs.Solver);
        _programs.Script($": >started; echo {Path3}");

        Assert.Throws<SolverChangedException>(() => SolverRunner.Run(K4, setting, seed: 1));
        Assert.False(File.Exists(_programs.PathOf("started")));
    }

    [Theory]
    [InlineData($"echo '#' >>script; echo {Star2}")]
    [InlineData("echo '#' >>script; exit 1")]
    [InlineData($"rm script; echo {Star2}")]
    [InlineData($"echo '#' >>mine.yaml; echo {Star2}")]
    public void An_edit_during_the_run_voids_it(string script) =>
        Assert.Throws<SolverChangedException>(() => _programs.Run(script));

    [Fact]
    public void An_edit_that_is_undone_during_the_run_fails_it() =>
        Assert.Equal(
            "mine had one of its files rewritten during the run.",
            _programs.Failure($"cp script copy; mv copy script; echo {Star2}")
        );

    [Fact]
    public void A_manifest_that_breaks_is_reported_once_and_left_out_until_mended()
    {
        _programs.Script("true");
        _programs.Write("other.yaml", "{name: other, problem: regret, command: [sh], files: []}");
        var revision = _programs.Solver.Revision;

        _programs.Write("mine.yaml", "name: [");
        Assert.Equal(["other"], OutsideNames());
        Assert.Equal(["other"], OutsideNames());
        Assert.Contains("mine.yaml:", Assert.Single(_programs.Warnings), StringComparison.Ordinal);

        _programs.Script("true");
        Assert.Equal(revision, _programs.Solver.Revision);

        Directory.Delete(_programs.Folder, recursive: true);
        Assert.Empty(OutsideNames());
        Directory.CreateDirectory(_programs.Folder);
    }

    private IEnumerable<string> OutsideNames() =>
        _programs.Solvers.Current().All.Where(solver => solver.Revision is not null).Select(solver => solver.Name);
}
