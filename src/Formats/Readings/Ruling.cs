namespace CstGrid.Formats.Readings;

/// <summary>The reading that the evidence favours, and the others that it leaves open.</summary>
/// <param name="Reason">Completes "since ...". Null for an edge list that nothing speaks for or against.</param>
/// <param name="IsSettled">Whether the evidence leaves no doubt.</param>
internal sealed record Ruling(Reading Reading, string? Reason, bool IsSettled, Reading[] Rivals)
{
    /// <summary>Null where there is nothing that the user could doubt.</summary>
    public string? Notice
    {
        get
        {
            if (IsSettled || (Reading == Reading.EdgeList && Rivals.Length == 0))
            {
                return null;
            }

            var since = Reason is null ? "" : $", since {Reason}";
            var choices = Rivals.Select(rival => $"; {rival.Choice}");
            return $"took the file for {Reading.Noun}{since}{string.Concat(choices)}";
        }
    }
}
