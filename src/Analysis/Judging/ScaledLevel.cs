using CstGrid.Core.Parameters;

namespace CstGrid.Analysis.Judging;

/// <summary>A dimension's value that is so much for each vertex or edge. Tables and exports show it as text.</summary>
internal sealed record ScaledLevel(Parameter Parameter, ParameterValue Value)
{
    public override string ToString() => Value.Format(Parameter);
}
