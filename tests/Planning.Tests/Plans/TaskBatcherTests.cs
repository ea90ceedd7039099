using CstGrid.Planning.Plans;

namespace CstGrid.Planning.Tests.Plans;

public sealed class TaskBatcherTests
{
    [Fact]
    public void The_last_tasks_shrink_and_every_run_keeps_its_place()
    {
        var runs = Enumerable.Range(0, 128 * 1024);

        var tasks = TaskBatcher.Batch(runs, seconds: _ => 1.0 / 1024).ToArray();

        Assert.Equal(runs, tasks.SelectMany(task => task));
        Assert.All(tasks[..125], task => Assert.Equal(1024, task.Count));
        Assert.Equal([768, 576, 432], tasks[125..128].Select(task => task.Count));
        Assert.Equal(20, tasks[^2].Count);
        Assert.InRange(tasks.Length, 128, 145);
    }
}
