namespace CstGrid.Formats.Tests.Unpacking;

public class WorkbookTests
{
    private static readonly object[] Header = ["source", "target", "weight"];

    [Fact]
    public void Cells_keep_their_text_and_numbers_exactly()
    {
        var sheet = Pack.Sheet(
            Header,
            ["#1", "a\t\"b\", c", 1.234],
            [],
            [1e15, 1e15 + 1, 1e-7],
            ["007", "New York", 1200]
        );
        const string Edges = "#1-a\t\"b\", c:1.234 007-New York:1200 1000000000000000-1000000000000001:0.0000001";
        Assert.Equal(Edges, Load.All(sheet, Load.Weights)[0].Edges());
        Assert.Equal(
            Edges,
            Load.All(sheet, Load.Weights with { DecimalMark = "comma", Encoding = "cp437" })[0].Edges()
        );
        Assert.Equal(Edges, Load.All(Pack.Zip(("book.xlsx", sheet)), Load.Weights)[0].Edges());
    }

    [Fact]
    public void An_empty_cell_keeps_its_column() =>
        Assert.Equal(
            "1-2:5 2-3:6",
            Load.All(Pack.Sheet(["from", "note", "to", "weight"], [1, null, 2, 5], [2, null, 3, 6]), Load.Weights)[0]
                .Edges()
        );

    [Fact]
    public void Empty_columns_on_the_left_count_only_when_the_user_counts()
    {
        var sheet = Pack.Sheet([null, 1, 2, 9], [null, 2, 3, 8]);
        Assert.Equal("1-2 2-3", Load.All(sheet)[0].Edges());
        Assert.Equal("1-2 2-3", Load.All(sheet, new() { EndColumns = "2,3" })[0].Edges());
        Assert.Contains("column 1 of", Load.Error(sheet, new() { EndColumns = "1,2" }), StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_pasted_into_one_column_are_split() =>
        Assert.Equal("a-b b-c", Load.All(Pack.Sheet(["source,target"], ["a,b"], ["b,c"]))[0].Edges());

    [Theory]
    [InlineData(null, "a-b", "took the sheet 'First', not '_Hidden', 'Empty', 'Second'; --sheet chooses")]
    [InlineData("second", "c-d", "")]
    [InlineData("1", "x-y", "")]
    public void The_sheet_is_named_or_chosen(string? sheet, string edges, string notices)
    {
        var book = Pack.Workbook(
            ("_Hidden", Pack.Rows(Header, ["x", "y", 1])),
            ("Empty", ""),
            ("First", Pack.Rows(Header, ["a", "b", 1])),
            ("Second", Pack.Rows(Header, ["c", "d", 1]))
        );
        var loaded = Load.All(book, new() { Sheet = sheet })[0];
        Assert.Equal(edges, loaded.Edges());
        Assert.Equal(notices, loaded.AllNotices());
        Assert.Contains(
            "no sheet 'Third', only",
            Load.Error(book, new() { Sheet = "Third" }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_error_names_the_sheet_its_row_and_the_other_sheets()
    {
        var book = Pack.Workbook(("One", Pack.Rows(Header, [], ["a", "b", "far"])), ("Two", ""));
        Assert.Matches("^input/One, line 3: the weight 'far' .*not 'Two'; --sheet", Load.Error(book, Load.Weights));
    }

    [Theory]
    [InlineData("<c><f>1+1</f><v>2</v></c>", "^$")]
    [InlineData("<c r='C2'><f>1+1</f><v></v></c>", "never calculated, as in a cell 'C2'")]
    [InlineData("<c r='C2'><f>1+1</f><v/></c>", "never calculated")]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "errors of formulas as text, the first in row 2")]
    public void A_formula_without_a_value_gets_a_notice(string cell, string notice) =>
        Assert.Matches(notice, Load.All(Pack.Sheet(Header, ["a", "b", cell]))[0].AllNotices());

    [Theory]
    [InlineData("<calcPr fullCalcOnLoad='1'/>", "0", "never calculated, as in a cell 'C2', are read as 0")]
    [InlineData("<calcPr fullCalcOnLoad='1'/>", "2", "^$")]
    [InlineData("<calcPr calcId='191029'/>", "0", "^$")]
    public void A_zero_that_only_holds_a_formula_s_place_gets_a_notice(string settings, string value, string notice)
    {
        var rows = Pack.Rows(Header, ["a", "b", $"<c r='C2'><f>D2*2</f><v>{value}</v></c>"]);
        Assert.Matches(notice, Load.All(Pack.WorkbookWith(settings, "", ("S", rows)), Load.Weights)[0].AllNotices());
    }

    [Fact]
    public void Merged_cells_are_named_as_a_cause()
    {
        const string Merged = "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>";
        var book = Pack.WorkbookWith("", Merged, ("S", Pack.Rows(Header, ["a", "b", 1], [null, "c", 2])));
        Assert.Matches("line 3: .* is empty.*merged cells, such as 'A2:A3'", Load.Error(book));
    }

    [Theory]
    [InlineData(1234567890123456789, "row 2 has a number of more than 15 digits")]
    [InlineData(999999999999999, "^$")]
    [InlineData("1234567890123456789", "^$")]
    public void An_id_that_may_have_been_rounded_gets_a_notice(object id, string notice) =>
        Assert.Matches(notice, Load.All(Pack.Sheet(Header, [id, 5, 1]))[0].AllNotices());

    [Fact]
    public void An_error_tells_of_formulas_without_a_value() =>
        Assert.Matches(
            "no weight.*never calculated",
            Load.Error(Pack.Sheet(Header, ["a", "b", "<c><f>1+1</f></c>"]), Load.Weights)
        );

    [Fact]
    [Trait("Category", "Slow")]
    public void A_small_file_of_a_vast_sheet_is_refused()
    {
        const string Corners =
            "<row r='1'><c r='A1'><v>1</v></c><c r='XFD1'><v>1</v></c></row>"
            + "<row r='1048576'><c r='A1048576'><v>1</v></c></row>";
        Assert.Contains("200 times its size", Load.Error(Pack.Workbook(("S", Corners))), StringComparison.Ordinal);
        var farOut = Pack.Workbook(("S", "<row><c r='ZZZZZZ1'><v>1</v></c></row>"));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Matches("beyond column XFD", Load.Error(farOut));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
        var padded = Pack.Workbook(("S", new string(' ', 14 << 20)));
        Assert.Contains("200 times its size", Load.Error(padded), StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_or_empty_workbook_is_refused()
    {
        Assert.Contains("damaged", Load.Error(Pack.Workbook(("S", "<row>"))), StringComparison.Ordinal);
        Assert.Contains("truncated", Load.Error(Pack.Sheet(Header)[..^30]), StringComparison.Ordinal);
        Assert.Contains("empty", Load.Error(Pack.Sheet()), StringComparison.Ordinal);
    }
}
