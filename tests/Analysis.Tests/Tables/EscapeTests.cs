using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Tests.Tables;

public sealed class EscapeTests
{
    [Theory]
    [InlineData("# a: 2 runs", @"\# a: 2 runs")]
    [InlineData("## a", @"#\# a")]
    [InlineData("- a - b", @"\- a - b")]
    [InlineData("    + a", @"\+ a")]
    [InlineData("12. a", @"12\. a")]
    [InlineData("1) a", @"1\) a")]
    [InlineData("* a", @"\* a")]
    [InlineData("1.5-grid#1 has 2. So", "1.5-grid#1 has 2. So")]
    public void A_name_that_starts_a_Markdown_paragraph_opens_no_heading_or_list(string text, string escaped) =>
        Assert.Equal(escaped, Escape.MarkdownParagraph(text));

    [Theory]
    [InlineData("add-tenure=10", "add-tenure=10")]
    [InlineData("hard-10#1", "'hard-10#1'")]
    [InlineData("mode=it's; $x", @"'mode=it'\''s; $x'")]
    public void A_shell_gets_one_word(string text, string word) => Assert.Equal(word, Escape.ShellWord(text));
}
