using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Outside.Keeping;
using CstGrid.Outside.Manifests;
using CstGrid.Outside.Processes;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Running;

/// <summary>One run as its worker sees it: hand it to a keeper, and check each tree that comes back.</summary>
internal sealed class ProgramRun(Manifest manifest, Instance instance, ParameterSet parameters, long seed)
{
    // Room for edge numbers in columns of any usual width.
    private const int LineBytesPerEdge = 32;
    private const int LeastLineBytes = 1 << 16;

    private readonly TreeChecker _checker = new(instance);
    private PrintedTree? _unchecked;
    private string? _flaw;
    private bool _hasTree;
    private bool _hasEnough;

    /// <summary>Is given each valid tree, and returns false when no more are needed.</summary>
    public required Func<CheckedTree, bool> OnTree { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <inheritdoc cref="ProgramStart.KeepsWritesApart"/>
    public bool KeepsWritesApart { get; init; }

    /// <exception cref="RunFailedException">The program failed.</exception>
    public RunEnding Execute(KeeperPool keepers)
    {
        var ending = RunUnderKeeper(keepers);
        if (_unchecked is not null)
        {
            Check(_unchecked);
        }

        // What a program does after we have no more use for it is of no account.
        var isExcused = _flaw is null && (_hasEnough || Cancellation.IsCancellationRequested);
        var cause = isExcused ? null : FailureCause.Of(manifest, ending, _hasTree, _flaw);
        return cause is null ? ending : throw new RunFailedException(cause);
    }

    private RunEnding RunUnderKeeper(KeeperPool keepers)
    {
        var keeper = keepers.Rent();
        try
        {
            return keeper.Run(RequestFor(keeper), Receive, Cancellation);
        }
        finally
        {
            keepers.Return(keeper);
        }
    }

    private RunRequest RequestFor(Keeper keeper)
    {
        string[] command = [.. manifest.Command, "--instance", InstancePath(keeper), .. Arguments()];
        var variables = ProgramEnvironment.For(manifest.Folder, TemporaryFolder.ScratchIn(keeper.Folder));
        var lineBytes = LeastLineBytes + ((long)LineBytesPerEdge * instance.Graph.Rank);
        return new RunRequest(
            new ProgramStart(command, manifest.Folder, variables, KeepsWritesApart),
            CpuSeconds: (double)parameters.ValueOf(CommonParameters.TimeLimit)!.Value,
            MemoryBytes: (long)parameters.ValueOf(CommonParameters.Memory)!.Value << 20,
            LineBytes: (int)Math.Min(lineBytes, 1 << 30)
        );
    }

    private string InstancePath(Keeper keeper)
    {
        try
        {
            return keeper.Instances.PathOf(instance);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"the instance's file cannot be written in TMPDIR:\n{failure.Message}");
        }
    }

    private IEnumerable<string> Arguments()
    {
        yield return "--seed";
        yield return seed.ToString(CultureInfo.InvariantCulture);
        foreach (var (parameter, value) in parameters.Values)
        {
            if (parameter.Name != CommonParameters.Memory.Name)
            {
                yield return $"--{parameter.Name}";
                yield return parameter.ToArgument(value);
            }
        }
    }

    private bool Receive(PrintedTree printed)
    {
        // A cancelled run must not wait for a backlog of trees, of which the last should be the best.
        if (Cancellation.IsCancellationRequested)
        {
            _unchecked = printed;
            return true;
        }

        Check(printed);
        return _flaw is null && !_hasEnough;
    }

    private void Check(PrintedTree printed)
    {
        CheckedTree tree;
        try
        {
            tree = _checker.Check(printed);
        }
        catch (InputException flaw)
        {
            _flaw = printed.MayBeCut ? null : flaw.Message;
            return;
        }

        _hasTree = true;
        _hasEnough = !OnTree(tree);
    }
}
