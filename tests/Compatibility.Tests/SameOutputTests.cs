namespace CstGrid.Compatibility.Tests;

public class SameOutputTests
{
    [Theory]
    [InlineData("a.json", """[{"x":1}]""", """[{"y":2,"x":1}]""", null)]
    [InlineData("a.json", """[{"x":1}]""", """[{"x":2}]""", "a.json[0].x was 1 and is 2")]
    [InlineData("a.json", """{"x":null}""", "{}", "a.json.x is gone")]
    [InlineData("a.csv", "x\n1\n", "x,y\n1,2\n", null)]
    [InlineData("a.csv", "x\n1\n", "y,x\n2,1\n", "a.csv[0].0:x is gone")]
    [InlineData("a.csv", "x\n1\n", "x\n2\n", "a.csv[0].0:x was 1 and is 2")]
    [InlineData("a.txt", "1", "1 ", "a.txt was\n1\nand is\n1 ")]
    public void Only_added_keys_and_columns_pass(string name, string released, string today, string? difference) =>
        Assert.Equal(difference, SameOutput.Difference(name, released, today));

    [Theory]
    [InlineData("a  *1  0%\n\nOther words.\n", true)]
    [InlineData("a  7  *1  ≥0%\n", true)]
    [InlineData("a  *1  1%\n", false)]
    [InlineData("a  1  0%\n", false)]
    [InlineData("a  0%  *1\n", false)]
    [InlineData("a  *1  0%\nb  *1  0%\n", false)]
    [InlineData("", false)]
    public void A_summary_may_change_its_words_but_not_its_rows(string rows, bool passes)
    {
        const string Rule = "-  --  --\n";
        var difference = SameOutput.Difference("summary-a.txt", Rule + "a  *1  0%\n\nWords.\n", Rule + rows);

        Assert.Equal(passes, difference is null);
    }

    [Fact]
    public void A_lost_row_is_a_difference() => Assert.NotNull(SameOutput.Difference("a.csv", "x\n1\n2\n", "x\n1\n"));
}
