using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>A family of instances. The same parameters and seed give the same instance on every machine and in every release.</summary>
public interface IGenerator
{
    string Name { get; }

    Problem Problem { get; }

    string Description { get; }

    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>About how many edges <see cref="Generate"/> would make, so that a sweep can refuse too many before making any.</summary>
    double EstimateEdges(ParameterSet parameters);

    /// <exception cref="InputException">The parameters do not fit together, or ask for more than the graph limits allow.</exception>
    GeneratedInstance Generate(ParameterSet parameters, long seed);
}

/// <param name="Optimum">Set when the construction proves it.</param>
public sealed record GeneratedInstance(Instance Instance, long? Optimum = null);
