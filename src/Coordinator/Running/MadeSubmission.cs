using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;

namespace CstGrid.Coordinator.Running;

/// <summary>What a command has submitted, kept so that it can do so again if a failover undoes it.</summary>
internal sealed record MadeSubmission(SweepChanges Changes, SweepPriority? Priority);
