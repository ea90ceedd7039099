using System.Globalization;
using System.Text.Json;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Planning.Plans;

/// <summary>How hard one attempt tries to prove an instance's optimum.</summary>
/// <param name="IsTimed">True for seconds on the clock, and false for nominal seconds of counted work.</param>
public readonly record struct ProofEffort(decimal Seconds, bool IsTimed)
{
    /// <summary>The solver's name under which attempts are stored. No sweep file can name it.</summary>
    public const string Solver = "prove";

    private const string Work = "work";

    private string Text => Units.Trim(Seconds).ToString(CultureInfo.InvariantCulture);

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    public static ProofEffort FromJson(string json)
    {
        var parameter = JsonElement.Parse(json).EnumerateObject().Single();
        return new ProofEffort(parameter.Value.GetDecimal(), IsTimed: parameter.Name != Work);
    }

    /// <param name="prover">The solver that makes attempts.</param>
    public SolverSetting SettingOf(ISolver prover) =>
        SolverSetting.Parse(prover, (IsTimed ? Budget.TimeLimit.Name : Work, Text));

    /// <summary>The parameters, as a stored parameter set holds them.</summary>
    public string ToJson() => $"{{\"{(IsTimed ? Budget.TimeLimit.Key : Work)}\":{Text}}}";
}
