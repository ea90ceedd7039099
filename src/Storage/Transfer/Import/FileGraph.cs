using CstGrid.Core.Problems;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>An instance of the file, without its content.</summary>
/// <param name="Name">One of those that its sweeps give it.</param>
/// <param name="BestKnown">As the file states it.</param>
/// <param name="Claim">What the database that wrote the file held to be proven.</param>
internal sealed record FileGraph(
    int Id,
    string Name,
    string Hash,
    string Problem,
    int Vertices,
    int Edges,
    long Scale,
    long? BestKnown,
    ImportedClaim Claim,
    long? WithdrawnBound
)
{
    public decimal Value(long units) => Units.Trim((decimal)units / Scale);
}
