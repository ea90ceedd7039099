using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Tests.Cli;

public sealed class TextTableTests
{
    [Fact]
    public void Markup_control_characters_and_wide_letters_keep_the_columns_aligned()
    {
        var table = new TextTable(new TextColumn("name"), new TextColumn("all\nruns", AlignRight: true));
        table.Add("[red]", "1");
        table.Add("網絡", "20");
        table.Add("a\u001bb", "300");

        Assert.Equal(
            "        all\nname   runs\n-----  ----\n[red]     1\n網絡     20\na\uFFFDb     300\n",
            table.ToString(80)
        );
    }

    [Fact]
    public void Text_that_is_too_wide_wraps_and_loses_nothing()
    {
        var table = new TextTable(new TextColumn("name"), new TextColumn("runs", AlignRight: true));
        table.Add("one two three abcdefghijklmnopqrst", "7");

        Assert.Equal(["one two three      7", "abcdefghijklmn", "opqrst", ""], table.ToString(20).Split('\n')[2..]);
    }
}
