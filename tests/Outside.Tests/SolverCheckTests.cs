using CstGrid.Core;
using CstGrid.Outside.Checking;

namespace CstGrid.Outside.Tests;

public sealed class SolverCheckTests : IDisposable
{
    // Prints three random spanning forests. Awk starts far sooner than Python, and a check starts it seven times.
    private const string Forests = """
        seed=$4
        SETUP
        for round in 1 2 3; do
          awk -v seed="$seed$round" '
            function root(v) { while (v in up) v = up[v]; return v }
            NR > 1 { from[NR - 2] = $1; to[NR - 2] = $2 }
            END {
              srand(seed); m = NR - 1; first = int(rand() * m); line = "tree"
              for (i = 0; i < m; i++) {
                e = (first + i) % m
                top = root(from[e]); other = root(to[e])
                if (top != other) { up[top] = other; line = line " " e }
              }
              print line
            }' "$2"
        done OUTPUT
        """;

    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Theory]
    [InlineData("central")]
    [InlineData("regret")]
    public void A_sound_program_has_no_problem(string problem)
    {
        var findings = Check(problem: problem);

        Assert.DoesNotContain(findings, finding => finding.Level == CheckLevel.Problem);
        Assert.StartsWith("The same seed gives the same trees", findings[^1].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Output_that_arrives_only_at_exit_is_a_problem() =>
        Expect(
            Check(output: ">\"$TMPDIR/held\"; printf '%s\\n' \"$(cat \"$TMPDIR/held\")\""),
            CheckLevel.Problem,
            "only at exit"
        );

    [Fact]
    public void A_seed_that_does_not_repeat_is_a_problem() =>
        Expect(Check(setup: "echo >>runs; seed=$(wc -l <runs)"), CheckLevel.Problem, "Seed 1 does not repeat");

    [Fact]
    public void A_seed_that_is_ignored_is_a_warning() =>
        Expect(Check(setup: "seed=1"), CheckLevel.Warning, "Seeds 1 and 2 give the same trees");

    [Fact]
    public void A_file_that_is_run_but_not_listed_is_a_warning() =>
        Expect(Check(more: "files: []"), CheckLevel.Warning, "The command names script, but files does not");

    [Fact]
    public void A_program_for_connected_graphs_only_is_caught_on_the_other()
    {
        var findings = Check(setup: "read n m <\"$2\"; [ $n != 7 ] || echo tree 0 1 2 3 4 5");
        Expect(
            findings,
            CheckLevel.Problem,
            "On two triangles and a lone vertex, with seed 1: mine printed an invalid tree"
        );
    }

    [Fact]
    public void A_crash_is_reported_once() =>
        Assert.EndsWith(
            "broken",
            Assert.Single(Check(setup: "echo broken >&2; exit 1")).Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void Only_outside_solvers_are_checked()
    {
        _programs.Script("true");
        var failure = Assert.Throws<InputException>(() => SolverCheck.Of(_programs.Solvers.Current(), "tabu", []));
        Assert.Equal("there is no outside solver 'tabu'; choose from mine", failure.Message);
    }

    private static void Expect(List<CheckFinding> findings, CheckLevel level, string text) =>
        Assert.Contains(findings, finding =>
            finding.Level == level && finding.Text.Contains(text, StringComparison.Ordinal)
        );

    private List<CheckFinding> Check(
        string setup = "",
        string output = "",
        string more = "",
        string problem = "central"
    )
    {
        var script = Forests
            .Replace("SETUP", setup, StringComparison.Ordinal)
            .Replace("OUTPUT", output, StringComparison.Ordinal);
        _programs.Script(script, more, problem);
        List<CheckFinding> findings = [];
        var check = Assert.Single(SolverCheck.Of(_programs.Solvers.Current(), "mine", [("time-limit", "1m")]));
        check.Run(findings.Add, CancellationToken.None);
        return findings;
    }
}
