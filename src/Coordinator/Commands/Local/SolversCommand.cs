using System.CommandLine;
using System.Text.Json.Nodes;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SolversCommand : Command
{
    private const int Indent = 22;

    public SolversCommand(SolverCatalog solvers)
        : base("solvers", "List the solvers and generators with their parameters.")
    {
        var json = new Option<bool>("--json") { Description = "Print an array of objects." };
        Add(json);
        SetAction(parsed =>
            Print(
                [
                    .. solvers
                        .All.OrderBy(solver => solver.Problem)
                        .Select(solver => new Listed(
                            "solver",
                            solver.Name,
                            solver.Problem,
                            solver.Description,
                            solver.Parameters
                        )),
                    .. GeneratorCatalog.All.Select(generator => new Listed(
                        "generator",
                        generator.Name,
                        generator.Problem,
                        generator.Description,
                        generator.Parameters
                    )),
                ],
                parsed.GetValue(json)
            )
        );
    }

    private static void Print(Listed[] all, bool asJson)
    {
        if (asJson)
        {
            Printing.Json(path: null, new JsonArray([.. all.Select(ToJson)]));
            return;
        }

        var sections = all.GroupBy(listed =>
            $"{(listed.Kind == "solver" ? "Solvers" : "Generators")} for the {listed.Problem.Name()} problem"
        );
        Console.WriteLine(
            string.Join(
                "\n\n",
                sections.Select(section => string.Join("\n\n", section.Select(ToText).Prepend(section.Key)))
            )
        );
    }

    private static string ToText(Listed listed) =>
        string.Join(
            '\n',
            listed
                .Parameters.Select(parameter => Wrap($"    {parameter.Name}", $"{parameter.Help} {Limits(parameter)}"))
                .Prepend(Wrap($"  {listed.Name}", listed.Description))
        );

    private static string Limits(Parameter parameter) =>
        $"({(parameter.Default is { } fallback ? $"default {parameter.Format(fallback)}; " : "")}{parameter.Format(parameter.Min)} to {parameter.Format(parameter.Max)}"
        + string.Concat(parameter.Aliases.Select(alias => $"; also {alias}"))
        + ")";

    private static string Wrap(string label, string text) =>
        $"{label, -(Indent - 1)} {string.Join("\n" + new string(' ', Indent), TextTable.Wrap(text, TextTable.ScreenWidth - Indent))}";

    private static JsonObject ToJson(Listed listed) =>
        new()
        {
            ["kind"] = listed.Kind,
            ["name"] = listed.Name,
            ["problem"] = listed.Problem.Name(),
            ["description"] = listed.Description,
            ["parameters"] = new JsonArray([
                .. listed.Parameters.Select(parameter => new JsonObject
                {
                    ["name"] = parameter.Name,
                    ["aliases"] = new JsonArray([.. parameter.Aliases.Select(alias => (JsonNode)alias)]),
                    ["type"] = parameter.Kind.ToString().ToLowerInvariant(),
                    ["default"] = parameter.Default,
                    ["min"] = parameter.Min,
                    ["max"] = parameter.Max,
                    ["description"] = parameter.Help,
                }),
            ]),
        };

    private sealed record Listed(
        string Kind,
        string Name,
        Problem Problem,
        string Description,
        IReadOnlyList<Parameter> Parameters
    );
}
