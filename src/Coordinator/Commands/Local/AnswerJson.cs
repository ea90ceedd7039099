using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>Writes one line, so that the answers of a shell loop form a JSON Lines file.</summary>
internal static class AnswerJson
{
    // Most JSON readers hold numbers as doubles, which are exact to 15 digits.
    private const long LargestNumericId = 999_999_999_999_999;

    public static void Write(Stream output, string graphName, Answer answer)
    {
        using var writer = new Utf8JsonWriter(output, JsonOutput.Options);
        writer.WriteStartObject();
        WriteMembers(writer, Facts(graphName, answer));
        writer.WritePropertyName("attempt");
        WriteAttempt(writer, answer);
        writer.WritePropertyName("tree");
        WriteTree(writer, answer, answer.Tree);
        writer.WriteEndObject();
        writer.Flush();
        output.WriteByte((byte)'\n');
    }

    private static JsonObject Facts(string graphName, Answer answer)
    {
        var instance = answer.Instance;
        var run = answer.Run;
        var facts = new JsonObject
        {
            ["instance"] = graphName,
            ["problem"] = instance.Problem.Name(),
            ["vertices"] = instance.Graph.VertexCount,
            ["edges"] = instance.Graph.EdgeCount,
            ["components"] = instance.Graph.ComponentCount,
            ["solver"] = answer.Setting.Solver.Name,
            ["solver_revision"] = answer.Setting.Solver.Revision,
            ["parameters"] = JsonNode.Parse(answer.Setting.Parameters.ToJson()),
            ["seed"] = answer.Seed,
            ["objective"] = answer.Objective,
            ["lower_bound"] = answer.LowerBound,
            ["gap"] = answer.Gap,
            ["gap_percent"] = answer.GapPercent,
            ["optimal"] = answer.IsOptimal,
            ["interrupted"] = answer.Interrupted,
            ["iterations"] = run.Iterations,
            ["seconds"] = run.Seconds,
            ["iterations_to_best"] = run.Best?.Iteration,
            ["seconds_to_best"] = run.Best?.Seconds,
        };
        if (instance.Problem == Problem.Regret)
        {
            facts["worst_case_cost"] = answer.WorstCaseCost;
            facts["midpoint_regret"] = answer.MidpointRegret;
            facts["gain_on_midpoint"] = answer.Gain;
            facts["gain_on_midpoint_percent"] = answer.GainPercent;
        }

        facts["solver_objective"] = answer.SolverObjective;
        facts["tree_from"] = SourceOfTree(answer);
        return facts;
    }

    private static string? SourceOfTree(Answer answer)
    {
        if (answer.Tree is null)
        {
            return null;
        }

        return answer.IsTreeFromAttempt ? "attempt" : "solver";
    }

    private static void WriteAttempt(Utf8JsonWriter writer, Answer answer)
    {
        if (answer.Attempt is not { } attempt)
        {
            writer.WriteNullValue();
            return;
        }

        var facts = new JsonObject
        {
            ["parameters"] = JsonNode.Parse(answer.AttemptChoice!.Setting.Parameters.ToJson()),
            ["objective"] = answer.AttemptObjective,
            ["lower_bound"] = answer.AttemptBound,
            ["seconds"] = attempt.Seconds,
        };
        writer.WriteStartObject();
        WriteMembers(writer, facts);

        var isOnlyHere = answer.IsAttemptBetter && !answer.IsTreeFromAttempt;
        writer.WritePropertyName("better_tree");
        WriteTree(writer, answer, isOnlyHere ? attempt.Tree : null);
        writer.WriteEndObject();
    }

    private static void WriteMembers(Utf8JsonWriter writer, JsonObject members)
    {
        foreach (var (key, value) in members)
        {
            writer.WritePropertyName(key);
            writer.WriteRawValue(value?.ToJsonString() ?? "null");
        }
    }

    private static void WriteTree(Utf8JsonWriter writer, Answer answer, int[]? tree)
    {
        if (tree is null)
        {
            writer.WriteNullValue();
            return;
        }

        // The ids are all numbers or all strings, so that a reader meets one type.
        var names = answer.Instance.VertexNames;
        var asNumbers = names is null || names.All(IsPlainInteger);
        writer.WriteStartArray();
        foreach (var (from, to) in answer.NamedEdges(tree))
        {
            writer.WriteStartArray();
            WriteId(writer, from, asNumbers);
            WriteId(writer, to, asNumbers);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    private static void WriteId(Utf8JsonWriter writer, string id, bool asNumber)
    {
        if (asNumber)
        {
            writer.WriteRawValue(id);
        }
        else
        {
            writer.WriteStringValue(id);
        }
    }

    private static bool IsPlainInteger(string id) =>
        long.TryParse(id, CultureInfo.InvariantCulture, out var number)
        && number is >= -LargestNumericId and <= LargestNumericId
        && number.ToString(CultureInfo.InvariantCulture) == id;
}
