using System.Text;
using System.Text.Json;
using CstGrid.Analysis.Tables;
using Parquet;

namespace CstGrid.Analysis.Tests.Tables;

public sealed class ExportTests
{
    private static readonly Column[] Columns =
    [
        new("name", ColumnType.Text),
        new("seed", ColumnType.Whole),
        new("seconds", ColumnType.Number),
        new("parameters", ColumnType.Text),
    ];

    private static readonly Table Sample = new(
        Columns,
        [
            ["=1+1", -5L, 0.1 + 0.2, JsonElement.Parse("""{"a":1,"b":2}""")],
            ["x\"y\nż", null, null, null],
        ]
    );

    [Fact]
    public void Csv_quotes_text_and_disarms_formulas_but_not_negative_numbers() =>
        Assert.Equal(
            "name,seed,seconds,parameters\n"
                + "'=1+1,-5,0.30000000000000004,\"{\"\"a\"\":1,\"\"b\"\":2}\"\n\"x\"\"y\nż\",,,\n",
            Written(CsvExport.Write, Sample)
        );

    [Fact]
    public void Json_keeps_text_exactly_and_nests_parameters()
    {
        var rows = JsonDocument.Parse(Written(JsonExport.Write, Sample)).RootElement;

        Assert.Equal(["=1+1", "x\"y\nż"], rows.EnumerateArray().Select(row => row.GetProperty("name").GetString()));
        Assert.Equal(2, rows[0].GetProperty("parameters").GetProperty("b").GetInt32());
        Assert.Equal(JsonValueKind.Null, rows[1].GetProperty("seed").ValueKind);
    }

    [Fact]
    public void No_rows_still_give_a_header_or_an_array()
    {
        Assert.Equal("name,seed,seconds,parameters\n", Written(CsvExport.Write, new Table(Columns, [])));
        Assert.Equal(
            0,
            JsonDocument.Parse(Written(JsonExport.Write, new Table(Columns, []))).RootElement.GetArrayLength()
        );
    }

    [Fact]
    public async Task Parquet_keeps_types_and_nulls_across_row_groups()
    {
        var rows = Enumerable
            .Range(0, 40_000)
            .Select(row => new object[] { "=1+1", row % 2 == 0 ? null : (long)row, 0.5, null });
        using var file = new MemoryStream();
        await ParquetExport.WriteAsync(new Table(Columns, rows), file, CancellationToken.None);

        await using var reader = await ParquetReader.CreateAsync(file);
        using var lastGroup = reader.OpenRowGroupReader(reader.RowGroupCount - 1);
        var seeds = new long?[lastGroup.RowCount];
        await lastGroup.ReadAsync<long>(reader.Schema.DataFields[1], seeds.AsMemory());

        Assert.Equal((2, 40_000), (reader.RowGroupCount, reader.Metadata.NumRows));
        Assert.Equal([typeof(long), typeof(double)], reader.Schema.DataFields[1..3].Select(field => field.ClrType));
        Assert.Equal([null, 39_999], seeds[^2..]);
    }

    [Theory]
    [InlineData(
        "<b>x</b>",
        "&lt;b&gt;x&lt;/b&gt;",
        @"\textless{}b\textgreater{}x\textless{}/b\textgreater{}",
        "&lt;b&gt;x&lt;/b&gt;"
    )]
    [InlineData("[red]", @"\[red\]", "{[}red{]}", "[red]")]
    [InlineData("a_b&c", @"a\_b&amp;c", @"a\_b\&c", "a_b&amp;c")]
    [InlineData(@"\input{x}|5%", @"\\input{x}\|5%", @"\textbackslash{}input\{x\}\textbar{}5\%", @"\input{x}|5%")]
    public void Names_stay_text_in_every_layout(string name, string markdown, string latex, string html)
    {
        var table = new DisplayTable(
            [new DisplayColumn("group", IsNumeric: false)],
            [
                [name],
            ]
        );

        Assert.EndsWith($"| {markdown} |\n", table.ToMarkdown());
        Assert.Contains($"\n{latex} \\\\\n", table.ToLatex());
        Assert.Contains($"<td>{html}</td>", table.ToHtml());
    }

    [Theory]
    [InlineData(0.000_000_42, "420 ns")]
    [InlineData(0.000_012_345, "12.3 µs")]
    [InlineData(0.000_999_7, "1.00 ms")]
    [InlineData(9.999, "10.0 s")]
    [InlineData(1231.55, "20.5 min")]
    [InlineData(9000, "2.50 h")]
    public void Durations_have_three_digits_and_a_unit(double seconds, string text) =>
        Assert.Equal(text, Readable.Duration(seconds));

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(0.001, "<0.01%")]
    [InlineData(99.99, ">99.9%")]
    [InlineData(100, "100%")]
    public void Percentages_never_round_to_all_or_nothing(double percent, string text) =>
        Assert.Equal(text, Readable.Percent(percent));

    private static string Written(Action<Table, Stream> write, Table table)
    {
        using var output = new MemoryStream();
        write(table, output);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
