namespace CstGrid.Storage.Model;

/// <summary>A solver with its parameters, shared by every sweep that uses them.</summary>
internal sealed class ParameterSetRow
{
    public int Id { get; set; }

    public required string Problem { get; set; }

    public required string Solver { get; set; }

    /// <summary>Of an outside solver's files. Empty for a built-in solver.</summary>
    public string Revision { get; set; } = "";

    /// <summary>A JSON object that spells out the defaults, so that it means the same to every release.</summary>
    public required string Parameters { get; set; }
}
