using System.Globalization;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;

namespace CstGrid.Compatibility.Tests;

/// <summary>Compares today's output with a release's.</summary>
/// <remarks>
/// JSON may gain keys and CSV columns, and the text of a summary or comparison must keep its tables' rows.
/// Nothing else may differ.
/// </remarks>
internal static class SameOutput
{
    /// <returns>The first difference, or null.</returns>
    public static string Difference(string fileName, string released, string today) =>
        Path.GetExtension(fileName) switch
        {
            ".json" => JsonDifference(JsonNode.Parse(released), JsonNode.Parse(today), fileName),
            ".csv" => JsonDifference(Rows(released), Rows(today), fileName),
            _ => IsSameText(fileName, released, today) ? null : $"{fileName} was\n{released}\nand is\n{today}",
        };

    private static bool IsSameText(string fileName, string released, string today)
    {
        var hasProse = fileName.Split('-')[0] is "summary" or "compare";
        return released == today || (hasProse && SameOutputTables.HoldIn(released, today));
    }

    private static string JsonDifference(JsonNode released, JsonNode today, string place)
    {
        if (released is JsonObject oldObject && today is JsonObject newObject)
        {
            return oldObject.Select(pair => KeyDifference(pair, newObject, place)).FirstOrDefault(IsDifference);
        }

        if (released is JsonArray oldArray && today is JsonArray newArray && oldArray.Count == newArray.Count)
        {
            var differences = oldArray.Select((item, at) => JsonDifference(item, newArray[at], $"{place}[{at}]"));
            return differences.FirstOrDefault(IsDifference);
        }

        var isSame = JsonNode.DeepEquals(released, today) || IsSameSum(released, today, place);
        return isSame ? null : $"{place} was {released} and is {today}";
    }

    // The database chooses the order in which a view adds up its times, and so their last digit.
    private static bool IsSameSum(JsonNode released, JsonNode today, string place) =>
        place.StartsWith("sweep_summary.csv", StringComparison.Ordinal)
        && double.TryParse(released?.ToString(), CultureInfo.InvariantCulture, out var before)
        && double.TryParse(today?.ToString(), CultureInfo.InvariantCulture, out var now)
        && Math.Abs(now - before) <= 1e-14 * Math.Abs(before);

    private static string KeyDifference(KeyValuePair<string, JsonNode> released, JsonObject today, string place)
    {
        if (!today.TryGetPropertyValue(released.Key, out var value))
        {
            return $"{place}.{released.Key} is gone";
        }

        return JsonDifference(released.Value, value, $"{place}.{released.Key}");
    }

    private static bool IsDifference(string difference) => difference is not null;

    // A script may read columns by position, so a column's key has its position too.
    private static JsonArray Rows(string csv)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv);
        var rows = new JsonArray();
        foreach (var row in reader)
        {
            var cells = new JsonObject();
            for (var column = 0; column < row.ColCount; column++)
            {
                cells[$"{column}:{reader.Header.ColNames[column]}"] = row[column].ToString();
            }

            rows.Add(cells);
        }

        return rows;
    }
}
