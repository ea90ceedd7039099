using System.Text.Json;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Every way in which a sweep's instances and settings differ.</summary>
public sealed class Dimensions
{
    private readonly SweepOutline _sweep;
    private readonly ILookup<string, Dimension> _varyingBySolver;

    /// <param name="solvers">Gives parameters their types. One that it does not know is taken as a number.</param>
    public Dimensions(SweepOutline sweep, SolverCatalog solvers)
    {
        _sweep = sweep;
        Instance = new Dimension(
            "instance",
            ColumnType.Text,
            ofInstance: true,
            sweep.Instances.Select(instance => instance.Name)
        );
        Group = new Dimension(
            "instance_group",
            ColumnType.Text,
            ofInstance: true,
            sweep.Instances.Select(instance => instance.Group)
        );
        Vertices = new Dimension(
            "vertices",
            ColumnType.Whole,
            ofInstance: true,
            sweep.Instances.Select(instance => (object)(long)instance.Vertices)
        );
        Edges = new Dimension(
            "edges",
            ColumnType.Whole,
            ofInstance: true,
            sweep.Instances.Select(instance => (object)(long)instance.Edges)
        );
        Solver = new Dimension(
            "solver",
            ColumnType.Text,
            ofInstance: false,
            sweep.Settings.Select(setting => setting.Solver)
        );
        AllParameters = new Dimension(
            "parameters",
            ColumnType.Text,
            ofInstance: false,
            sweep.Settings.Select(setting => $"{setting.Solver} {setting.Json}")
        );

        var declared = solvers
            .For(sweep.Problem)
            .SelectMany(solver => solver.Parameters)
            .ToLookup(parameter => parameter.Key);
        var keys = sweep.Settings.SelectMany(setting => setting.Values.Keys).Distinct().Order(StringComparer.Ordinal);
        Parameters = [.. keys.Select(key => OfParameter(key, declared[key].MaxBy(parameter => parameter.Kind)))];
        Attributes = [.. OfAttributes()];

        _varyingBySolver = Enumerable
            .Range(0, sweep.Settings.Count)
            .GroupBy(setting => sweep.Settings[setting].Solver)
            .SelectMany(
                settings => Parameters.Where(parameter => settings.DistinctBy(parameter.PlaceOf).Skip(1).Any()),
                (settings, parameter) => (settings.Key, parameter)
            )
            .ToLookup(pair => pair.Key, pair => pair.parameter);
    }

    public Dimension Instance { get; }

    public Dimension Group { get; }

    public Dimension Vertices { get; }

    public Dimension Edges { get; }

    public Dimension Solver { get; }

    /// <summary>Has a level for each setting.</summary>
    public Dimension AllParameters { get; }

    public IReadOnlyList<Dimension> Parameters { get; }

    /// <summary>What else the sweep file says of instances, such as a generator's parameters.</summary>
    public IReadOnlyList<Dimension> Attributes { get; }

    /// <summary>The parameters that some solver was run with several values of.</summary>
    public IEnumerable<Dimension> Varying =>
        Parameters.Intersect(_varyingBySolver.SelectMany(parameters => parameters));

    public IEnumerable<Dimension> VaryingFor(string solver) => _varyingBySolver[solver];

    /// <exception cref="InputException">There is no such column.</exception>
    public Dimension Find(string name)
    {
        Dimension[] all = [Instance, Group, Vertices, Edges, Solver, AllParameters, .. Parameters, .. Attributes];
        var key = name.Trim().Replace('-', '_').ToLowerInvariant();
        return key == "group"
            ? Group
            : all.FirstOrDefault(dimension => dimension.Name == key || dimension.Parameter?.IsCalled(key) == true)
                ?? throw new InputException(
                    $"sweep {_sweep.Name} has no instance or parameter column '{name}'; {Spelling.Hint(key, all.Select(dimension => dimension.Name))}"
                );
    }

    /// <summary>The least that tells a setting from the others, such as "add-tenure=10".</summary>
    public string Label(int setting)
    {
        var solver = _sweep.Settings[setting].Solver;
        var values = Spell(VaryingFor(solver), setting);
        return Solver.Levels.Count == 1 && values.Length > 0 ? values : $"{solver} {values}".TrimEnd();
    }

    /// <summary>Each solver with the parameters that never change for it.</summary>
    public string Constants() =>
        string.Join(
            "; ",
            _sweep
                .Settings.Index()
                .DistinctBy(entry => entry.Item.Solver)
                .Select(entry =>
                    $"{entry.Item.Solver} {Spell(Parameters.Except(VaryingFor(entry.Item.Solver)), entry.Index)}".TrimEnd()
                )
        );

    private static string Spell(IEnumerable<Dimension> parameters, int setting) =>
        string.Join(
            ' ',
            parameters
                .Where(parameter => parameter.Values[setting] is not null)
                .Select(parameter => $"{parameter.Title}={parameter.Show(parameter.Values[setting])}")
        );

    private Dimension OfParameter(string key, Parameter? declared)
    {
        var values = _sweep
            .Settings.Select(setting => setting.Values.TryGetValue(key, out var value) ? value : (decimal?)null)
            .ToArray();
        var isWhole = declared?.Kind == ParameterKind.Whole && values.All(value => decimal.IsInteger(value ?? 0));
        return new Dimension(
            key,
            isWhole ? ColumnType.Whole : ColumnType.Number,
            ofInstance: false,
            values.Select(value => isWhole ? (long?)value : (object?)(double?)value),
            declared ?? new Parameter(key, ParameterKind.Number, null, 0, 0, "")
        );
    }

    private IEnumerable<Dimension> OfAttributes()
    {
        var objects = _sweep.Instances.Select(instance => JsonElement.Parse(instance.Attributes)).ToArray();
        foreach (
            var key in objects
                .SelectMany(attributes => attributes.EnumerateObject().Select(attribute => attribute.Name))
                .Except([Vertices.Name, Edges.Name])
        )
        {
            var values = objects
                .Select(attributes =>
                    attributes.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null
                        ? value
                        : (JsonElement?)null
                )
                .ToArray();
            var isNumber = values.All(value => value?.ValueKind is null or JsonValueKind.Number);
            var isTaken = key == "seed" || Parameters.Any(parameter => parameter.Name == key);
            yield return new Dimension(
                isTaken ? $"instance_{key}" : key,
                isNumber ? ColumnType.Number : ColumnType.Text,
                ofInstance: true,
                values.Select(value => isNumber ? value?.GetDouble() : (object?)value?.ToString())
            );
        }
    }
}
