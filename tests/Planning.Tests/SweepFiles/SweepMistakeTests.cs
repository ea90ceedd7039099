namespace CstGrid.Planning.Tests.SweepFiles;

public sealed class SweepMistakeTests : SweepTest
{
    [Fact]
    public void All_mistakes_come_together_in_line_order_and_without_notices()
    {
        Folder.Write("cut.col", "p edge 3 3\ne 1 2\n");
        Folder.Write("loop.txt", Triangle + "1 1\n");

        var mistakes = Mistakes(
            """
            nmae: x
            instances:
              - {generate: hard, vertices: 11, copies: 3}
              - generat: hard
              - file: cut.col
              - file: lop.txt
              - file: loop.txt
              - file: nets/*.gml
            solvers:
              - solver: tabu
                iteration: 5
                restart: [-1, 2, x]
              - tabuu
            seeds: {from: 1, too: 5}
            exclude: [{add_tenur: 3}]
            """
        );

        string[] expected =
        [
            "^1: .*did you mean 'name'",
            "^3: .*even number",
            "^4: .*did you mean 'generate'",
            @"^5: .*cut\.col, line 2",
            "^6: .*did you mean 'loop.txt'",
            "^8: no file matches",
            "^11: .*did you mean 'iterations'",
            "^12: .*not -1",
            "^12: .*not 'x'",
            "^13: .*did you mean 'tabu'",
            "^14: .*did you mean 'to'",
            "^15: .*did you mean 'add-tenure'",
        ];
        Assert.Equal(expected.Length, mistakes.Length);
        Assert.All(expected.Zip(mistakes), pair => Assert.Matches(pair.First, pair.Second));
        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData("seeds: [1,000]", "'000' in seed is ambiguous")]
    [InlineData("seeds: 1.000", "'1.000' in seed is ambiguous")]
    [InlineData("seeds: 1.5", "whole number")]
    [InlineData("seeds: 1-30", "a range as {from: 1, to: 9}")]
    [InlineData("seeds: []", "'seeds' is empty")]
    [InlineData("seeds:", "'seeds' is empty")]
    [InlineData("seeds: {from: 5, to: 1}", "never gets from 5 to 1")]
    [InlineData("seeds: {from: 1, to: 5, step: 0}", "in steps of 0")]
    [InlineData("seeds: {to: 5}", "needs 'from'")]
    [InlineData("Solvers: [random]", "'Solvers' is already set on line 2")]
    [InlineData("stop-at-optimum: maybe", "true or false")]
    [InlineData("problem: centrl", "did you mean 'central'")]
    [InlineData("uncertainty: 0.2", "needs 'problem: regret'")]
    [InlineData("name: \"a\\nb\"", "one line")]
    [InlineData("name: *.gml", "needs quotes")]
    [InlineData("name: &loop [*loop]", "no anchor &loop")]
    [InlineData("exclude: [{}]", "needs keys to match")]
    [InlineData("---\nname: other", "second YAML document")]
    [InlineData("name:\u00A0x\nseeds: 1", "no-break spaces")]
    [InlineData("seeds:3\nname: x", "a space after the colon")]
    [InlineData("```", "Markdown fence")]
    [InlineData("\tseeds: 1", "not tabs")]
    public void A_wrong_third_line_is_named(string line, string cause)
    {
        var mistake = Assert.Single(Mistakes(OneInstance + OneSolver + line));

        Assert.StartsWith("3: ", mistake, StringComparison.Ordinal);
        Assert.Contains(cause, mistake, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{generate: hard, vertices: 10, optimum: 6}", "is 5 by construction, not 6")]
    [InlineData("{file: a.txt, optimum: 1.5}", "steps of 1")]
    [InlineData("{file: a.txt, optimum: 1}, {file: a.txt, optimum: 2}", "already declared as 1")]
    [InlineData("{file: a.txt, group: x}, {file: a.txt, group: y}", "already in group 'x'")]
    [InlineData("{file: '*.txt', name: both}", "two different instances are called 'both'")]
    [InlineData("{file: a.txt, generate: hard}", "both 'generate' and 'file'")]
    [InlineData("{file: a.txt, input-format: dimax}", "did you mean 'dimacs'")]
    [InlineData("{file: .}", "is a folder")]
    [InlineData("{generate: interval-uniform}", "'problem: regret'")]
    public void Instances_that_cannot_be_are_refused(string items, string cause)
    {
        Folder.Write("a.txt", Triangle);
        Folder.Write("b.txt", Triangle);

        Assert.Contains(cause, Assert.Single(Mistakes(OneSolver + $"instances: [{items}]")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("p edge 3 3\ne 1 2", "not a sweep file")]
    [InlineData(OneSolver, "needs 'instances'")]
    public void Another_kind_of_file_is_told_apart(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Mistakes(text)), StringComparison.Ordinal);
}
