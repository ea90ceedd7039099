using System.Globalization;
using System.Xml.Linq;
using CstGrid.Analysis.Charts;

namespace CstGrid.Analysis.Tests.Charts;

public sealed class TraceChartTests
{
    [Fact]
    public void Long_run_is_thinned_without_allocating_and_keeps_its_one_dip()
    {
        var chart = new TraceChart();
        var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        for (var iteration = 0; iteration < 1_000_000; iteration++)
        {
            chart.Add(iteration, iteration == 654_321 ? 10 : 90 + (iteration % 7));
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocatedBefore, 0, 10_000);
        var curve = Draw(chart, "run")
            .Descendants()
            .Where(element => element.Name.LocalName == "polyline")
            .Select(line => line.Attribute("points").Value.Split(' '))
            .MaxBy(points => points.Length);
        var heights = curve.Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture)).ToArray();
        Assert.InRange(curve.Length, 1000, 4100);
        Assert.Single(heights, height => height > heights.Min() + 200);
    }

    [Theory]
    [InlineData("<b>x</b> & y", "<b>x</b> & y", 0)]
    [InlineData("a_{b} 網 \u001b", "a_\u200B{b} 網 \uFFFD", 1)]
    public void Title_stays_text_even_with_hardly_any_points(string title, string shown, int points)
    {
        var chart = new TraceChart();
        Enumerable.Range(0, points).ToList().ForEach(iteration => chart.Add(iteration, 5));

        var texts = Draw(chart, title)
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value)
            .ToArray();

        Assert.Contains(shown, texts);
        Assert.Contains("Iteration", texts);
        Assert.Contains("Δ", texts);
    }

    private static XElement Draw(TraceChart chart, string title)
    {
        using var svg = new MemoryStream();
        chart.WriteSvg(svg, title, "Δ");
        svg.Position = 0;
        return XElement.Load(svg);
    }
}
