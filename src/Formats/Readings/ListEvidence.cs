using CstGrid.Formats.AdjacencyLists;

namespace CstGrid.Formats.Readings;

/// <summary>What speaks for an adjacency list or SIF.</summary>
internal static class ListEvidence
{
    // A shorter weighted cycle, such as "1 2 3, 2 3 1, 3 1 2", may be mirrored by chance.
    private const int FewestSureRows = 5;

    extension(PlainTable table)
    {
        public bool IsNamedSif =>
            table.File.Extension == ".sif"
            && SifSigns.Fits(table.Sample.Rows)
            && !SifSigns.HasWeights(table.Sample.Rows);

        public bool HasInteractions
        {
            get
            {
                var rows = table.Sample.Rows;
                var hasFewKinds = SifSigns.HasNamedTargets(rows) && SifSigns.HasFewKinds(rows);
                var hasUsualKinds = SifSigns.HasUsualKinds(rows) && !SifSigns.HasWeights(rows);
                return SifSigns.Fits(rows) && (hasFewKinds || hasUsualKinds);
            }
        }

        public bool MayBeSif =>
            SifSigns.Fits(table.Head.Body)
            && (SifSigns.SkipsSecondColumn(table.Head.Body) || SifSigns.HasUsualKinds(table.Head.Body));

        public bool IsNamedList =>
            table.File.Extension is ".adjlist" or ".adj" or ".lst"
            && table.Lists.HeadsDiffer
            && (table.Lists.IsClosed || table.Lists.MayBeClosed)
            && (table.Lists.IsUneven || table.File.Extension == ".adjlist");

        public bool RowsNameEachOther
        {
            get
            {
                var lists = table.Lists;
                if (!lists.HeadsDiffer)
                {
                    return false;
                }

                var isSure = lists.Rows.Count >= FewestSureRows || !table.HasSoundEnds;
                return (lists.IsUneven && lists.IsClosed) || (lists.HasLongRow && isSure && lists.IsMirrored);
            }
        }

        public bool HasRisingLists => table.Lists is { HeadsRise: true, IsUneven: true, HasNoRepeats: true };

        public bool MayBeLists
        {
            get
            {
                var lists = table.Lists;
                var differsFromEdges = lists.HasLongRow || lists.Rows.Exists(row => row.Length == 1);
                var mayBeOpen = lists.HasLongRow && lists.HasNoRepeats && (lists.MayBeClosed || lists.IsUneven);
                return lists.HeadsDiffer && differsFromEdges && !lists.EndsInFewValues && (lists.IsClosed || mayBeOpen);
            }
        }
    }
}
