using System.Text;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Outside.Tests;

public sealed class ManifestTests : IDisposable
{
    private const string Head = "name: mine\nproblem: central\ncommand: [sh]\n";
    private const string Parameter = Head + "parameters:\n  ";
    private const string Whole = Head + "files: []\n";

    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Theory]
    [InlineData("", 1, "the file is empty")]
    [InlineData("- mine", 1, "a manifest needs keys with values")]
    [InlineData("name: mine\nproblem: central", 1, "a manifest needs a command")]
    [InlineData(Head, 3, "command names no file in the manifest's folder")]
    [InlineData(Head + "file: [a]", 4, "did you mean 'files'?")]
    [InlineData(Head + "name: other", 4, "not valid YAML")]
    [InlineData(Head + "Name: other", 4, "'name' is set twice")]
    [InlineData(Head + "---\n" + Head, 5, "a second YAML document")]
    [InlineData(Head + "files: [[[[[[[[[[[[[[[[[[[[[[a]]]]]]]]]]]]]]]]]]]]]]", 4, "nested too deeply")]
    [InlineData(Head + "files: *.py", 4, "needs quotes")]
    [InlineData(Head + "parameters:\n\ta: {type: whole}", 5, "indent with spaces")]
    [InlineData("problem: central\ncommand: [sh, mine.yaml]\nname: TABU", 3, "'TABU' is a built-in solver")]
    [InlineData("problem: central\ncommand: [sh, mine.yaml]\nname: midpoint", 3, "'midpoint' is a built-in solver")]
    [InlineData("problem: central\ncommand: [sh, mine.yaml]\nname: prove", 3, "'prove' is a built-in solver")]
    [InlineData("problem: central\ncommand: [sh]\nname: a@b", 3, "a name starts with a letter")]
    [InlineData("name: mine\nproblem: centrel\ncommand: [sh]", 2, "did you mean 'central'?")]
    [InlineData("name: mine\nproblem: central\ncommand: python3 a.py", 3, "list its words: [python3, a.py]")]
    [InlineData("name: mine\nproblem: central\ncommand: []", 3, "command needs a program")]
    [InlineData("name: mine\nproblem: central\ncommand: [sh, \"a\\0\"]", 3, "holds a NUL")]
    [InlineData(Head + "files:\n  - mine.yaml\n  - gone.py", 6, "there is no 'gone.py'")]
    [InlineData(Head + "files: ['*.py']", 4, "not patterns")]
    [InlineData(Head + "files: [a/../../b]", 4, "not a path within the manifest's folder")]
    [InlineData(Head + "files: [/bin/sh]", 4, "not a path within the manifest's folder")]
    [InlineData(Head + "parameters: [heat]", 4, "parameters needs names with types")]
    [InlineData(Parameter + "seed: {type: whole}", 5, "the name 'seed' is reserved")]
    [InlineData(Parameter + "time-limit: {type: duration}", 5, "has time-limit already")]
    [InlineData(Parameter + "start_heat: {type: number}", 5, "as in start-heat")]
    [InlineData(Parameter + "heat: 1", 5, "parameter heat needs keys with values")]
    [InlineData(Parameter + "heat: {default: 1}", 5, "needs a type")]
    [InlineData(Parameter + "heat: {type: float}", 5, "choose from whole, number, duration, choice")]
    [InlineData(Parameter + "heat: {type:number}", 5, "put a space after the colon")]
    [InlineData(Parameter + "heat: {type: number, min: 2, max: 1}", 5, "above its max")]
    [InlineData(Parameter + "heat:\n    type: whole\n    max: 3\n    default: 4", 8, "to 3, not 4")]
    [InlineData(Parameter + "heat: {type: whole, default: 0.5}", 5, "must be a whole number")]
    [InlineData(Parameter + "heat: {type: number, values: [1]}", 5, "a number has no 'values'")]
    [InlineData(Parameter + "mode: {type: choice}", 5, "needs a list")]
    [InlineData(Parameter + "mode: {type: choice, values: [a, a]}", 5, "lists the choice 'a' twice")]
    [InlineData(Parameter + "mode: {type: choice, values: [a], default: b}", 5, "has no choice 'b'")]
    public void A_mistake_is_named_with_its_file_and_line(string manifest, int line, string complaint)
    {
        _programs.Write("mine.yaml", manifest);
        var message = Assert.Throws<InputException>(() => _programs.Solvers).Message;

        Assert.StartsWith($"{_programs.PathOf("mine.yaml")}:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(complaint, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_manifest_saved_on_Windows_is_read(string encoding)
    {
        const string Text =
            Parameter + "heat: {type: Number, default: 1e-1}\n  mode: {type: choice, values: [no, 1]}\nfiles: []\n";
        File.WriteAllText(
            _programs.PathOf("MINE.YML"),
            Text.ReplaceLineEndings("\r\n"),
            Encoding.GetEncoding(encoding)
        );

        var setting = SolverSetting.Parse(_programs.Solver, ("mode", "no"));
        Assert.Equal("mine time-limit=60s heat=0.1 mode=no memory-mb=4096", setting.ToString());
    }

    [Fact]
    public void A_name_may_serve_both_problems_but_not_one_twice()
    {
        _programs.Write("a.yaml", Whole);
        _programs.Write("b.yaml", Whole.Replace("central", "regret", StringComparison.Ordinal));
        _programs.Write("c.yaml", Whole.Replace("mine", "Mine", StringComparison.Ordinal));
        var message = Assert.Throws<InputException>(() => _programs.Solvers).Message;

        Assert.Equal(
            $"{_programs.PathOf("c.yaml")}:1: the name 'Mine' is taken by {_programs.PathOf("a.yaml")}:1",
            message
        );
    }

    [Fact]
    public void Sweep_files_and_hidden_files_may_share_the_folder()
    {
        _programs.Write("mine.yaml", Whole);
        _programs.Write("sweep.yaml", "name: s\ninstances: [{generate: grid}]\nsolvers: [{solver: mine}]");
        _programs.Write("._mine.yaml", "\0\u0005");

        Assert.Equal(Problem.Central, _programs.Solver.Problem);
        Assert.Equal(new SolverCatalog().All.Count + 1, _programs.Solvers.Current().All.Count);
    }

    [Fact]
    public void A_missing_folder_is_refused()
    {
        var failure = Assert.Throws<InputException>(() => SolverFolder.Open("nowhere", new SolverCatalog(), _ => { }));
        Assert.StartsWith("'nowhere' is not a folder", failure.Message, StringComparison.Ordinal);
    }
}
