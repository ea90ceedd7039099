using System.Text.Json.Nodes;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.SweepFiles;
using static CstGrid.Planning.Schema.SchemaParts;

namespace CstGrid.Planning.Schema;

/// <summary>The schema of the list under <c>exclude</c>.</summary>
internal static class ExclusionSchema
{
    public static JsonObject List(IEnumerable<ISolver> solvers)
    {
        var keys = new JsonObject();
        foreach (var name in ExclusionKeys.Names)
        {
            keys.Add(name, Texts("A name, or a list of names."));
        }

        foreach (var meanings in Meanings(solvers).GroupBy(meaning => meaning.Key, meaning => meaning.Parameter))
        {
            var shapes = meanings.Select(Values).DistinctBy(shape => shape.ToJsonString()).ToArray();
            keys.Add(meanings.Key, shapes.Length == 1 ? shapes[0] : AnyOf([.. shapes]));
        }

        var item = ClosedObject(required: [], keys);
        return new JsonObject { ["type"] = new JsonArray("array", "null"), ["items"] = item };
    }

    private static List<(string Key, Parameter Parameter)> Meanings(IEnumerable<ISolver> solvers)
    {
        var meanings = ByName(ExclusionKeys.OfEveryRun).ToList();
        var ofSolvers = ByName(solvers.SelectMany(solver => solver.Parameters)).ToArray();
        foreach (var (key, parameter) in ofSolvers)
        {
            meanings.Add((ExclusionKeys.IsReserved(key) ? ExclusionKeys.SolverPrefix + key : key, parameter));
        }

        foreach (var (key, parameter) in ByName(ExclusionKeys.OfInstances))
        {
            if (ExclusionKeys.IsReserved(key))
            {
                continue;
            }

            meanings.Add((key, parameter));
            if (ofSolvers.Any(meaning => meaning.Key == key))
            {
                meanings.Add((ExclusionKeys.InstancePrefix + key, parameter));
            }
        }

        return meanings;
    }

    private static IEnumerable<(string Key, Parameter Parameter)> ByName(IEnumerable<Parameter> parameters) =>
        parameters.SelectMany(parameter => NamesOf(parameter).Select(name => (name, parameter)));

    private static JsonObject Values(Parameter parameter)
    {
        if (parameter.Kind == ParameterKind.Choice)
        {
            return ChoiceSchemas.Values(parameter);
        }

        var isOfSolver = !ExclusionKeys.OfEveryRun.Concat(ExclusionKeys.OfInstances).Contains(parameter);
        return NumberSchemas.Values(parameter.Kind, isOfSolver ? ValueForms.All : ValueForms.Stepless);
    }
}
