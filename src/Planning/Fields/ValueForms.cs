namespace CstGrid.Planning.Fields;

/// <summary>The ways of writing values that a key takes.</summary>
[Flags]
internal enum ValueForms
{
    /// <summary>Numbers, choices, and ranges with a step or a factor, which every key takes.</summary>
    Listed = 0,
    Stepless = 1,
    Scaled = 2,
    All = Stepless | Scaled,
}
