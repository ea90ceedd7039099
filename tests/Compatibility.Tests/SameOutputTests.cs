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

    [Fact]
    public void A_lost_row_is_a_difference() => Assert.NotNull(SameOutput.Difference("a.csv", "x\n1\n2\n", "x\n1\n"));
}
