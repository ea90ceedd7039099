using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>
/// A family of instances. The same parameters and seed give the same instance on every machine and in every release.
/// </summary>
public interface IGenerator
{
    /// <summary>As sweep files and commands name it.</summary>
    string Name { get; }

    /// <summary>The problem that its instances belong to.</summary>
    Problem Problem { get; }

    /// <summary>One sentence, for help texts.</summary>
    string Description { get; }

    /// <summary>What can be set.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>About how many edges it would make, so that a sweep can refuse too many before making any.</summary>
    double EstimateEdges(ParameterSet parameters);

    /// <summary>Makes the instance for these parameters and this seed.</summary>
    /// <exception cref="InputException">The parameters do not fit together, or ask for too large a graph.</exception>
    GeneratedInstance Generate(ParameterSet parameters, long seed);
}
