using System.Text.Json;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Tests.Parameters;

public sealed class ChoiceTests
{
    private static readonly Parameter Cooling = Parameter.OfChoices(
        "cooling",
        ["linear", "geometric"],
        "geometric",
        ""
    );

    [Theory]
    [InlineData("1", "\"1\"")]
    [InlineData("true", "\"true\"")]
    [InlineData("1e3", "\"1e3\"")]
    [InlineData("<b>ü+</b>", "\"<b>ü+</b>\"")]
    [InlineData("a \"b\" \\", "\"a \\\"b\\\" \\\\\"")]
    public void A_choice_is_stored_by_name_and_read_back_from_a_reordered_list(string choice, string stored)
    {
        var before = Parameter.OfChoices("the-mode", ["0", choice], null, "");
        var after = Parameter.OfChoices("the-mode", [choice, "0"], null, "");

        var json = ParameterSet.Parse("test", [before], [("the-mode", choice)]).ToJson();
        var read = ParameterSet.FromJson("test", [after], json);

        Assert.Equal($"{{\"the_mode\":{stored}}}", json);
        Assert.Equal(choice, JsonElement.Parse(json).GetProperty("the_mode").GetString());
        Assert.Equal(choice, read.ChoiceOf(after));
        Assert.Equal(choice, after.ToArgument(read.ValueOf(after).Value));
    }

    [Fact]
    public void Arguments_are_names_and_plain_numbers_with_durations_in_seconds()
    {
        Parameter[] declared = [Cooling, Budget.Iterations, Budget.TimeLimit];

        var set = ParameterSet.Parse("test", declared, [("iterations", "1e6"), ("time-limit", "1.5m")]);

        Assert.Equal(
            ["geometric", "1000000", "90"],
            set.Values.Select(entry => entry.Parameter.ToArgument(entry.Value))
        );
        Assert.Equal("""{"cooling":"geometric","iterations":1000000,"time_limit":90}""", set.ToJson());
    }

    [Theory]
    [InlineData("geometrc", "did you mean 'geometric'?")]
    [InlineData("Linear", "did you mean 'linear'?")]
    [InlineData("0", "choose from linear, geometric")]
    public void An_unknown_choice_gets_a_hint(string text, string hint)
    {
        var failure = Assert.Throws<InputException>(() => Cooling.Parse(text));

        Assert.Equal($"cooling has no choice '{text}'; {hint}", failure.Message);
    }

    [Theory]
    [InlineData("needs at least one choice")]
    [InlineData("lists the choice 'a' twice", "a", "a")]
    [InlineData("one line of text", "a", "")]
    [InlineData("one line of text", "a", "b\nc")]
    [InlineData("one line of text", "a", " b")]
    [InlineData("cannot have the choice '-'", "a", "-")]
    [InlineData("has no choice 'a'", "b")]
    public void A_faulty_list_of_choices_is_refused(string cause, params string[] choices)
    {
        var failure = Assert.Throws<InputException>(() => Parameter.OfChoices("mode", choices, "a", ""));

        Assert.Contains(cause, failure.Message);
    }

    [Fact]
    public void A_choice_called_iterations_is_no_budget()
    {
        var set = ParameterSet.Parse("test", [Parameter.OfChoices("iterations", ["few", "many"], "few", "")], []);

        Assert.Null(set.ValueOf(Budget.Iterations));
    }

    [Fact]
    public void A_time_limit_lifts_our_iteration_budget_but_not_a_parameter_of_a_program()
    {
        var timeLimit = Budget.TimeLimit with { Default = 60 };
        var ours = Budget.Iterations with { Default = 9 };
        var theirs = new Parameter("iterations", ParameterKind.Whole, 9, 0, 10, "");

        Assert.Equal("time-limit=5s", $"{ParameterSet.Parse("test", [ours, timeLimit], [("time-limit", "5")])}");
        Assert.Equal(
            "iterations=9 time-limit=5s",
            $"{ParameterSet.Parse("test", [theirs, timeLimit], [("time-limit", "5")])}"
        );
    }
}
