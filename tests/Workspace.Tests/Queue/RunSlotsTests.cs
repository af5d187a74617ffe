using PMsMoea.Workspace.Queue;

namespace PMsMoea.Workspace.Tests.Queue;

public sealed class RunSlotsTests
{
    [Fact]
    public async Task A_run_that_goes_alone_waits_for_the_others_and_holds_back_later_ones()
    {
        using var slots = new RunSlots(2);
        var (first, suspect) = (new TaskCompletionSource(), new TaskCompletionSource());
        var (suspectBegan, laterBegan) = (new TaskCompletionSource(), new TaskCompletionSource());
        var all = Task.WhenAll(
            slots.RunAsync(alone: false, () => first.Task, default),
            slots.RunAsync(alone: true, () => Begin(suspectBegan, suspect.Task), default),
            slots.RunAsync(alone: false, () => Begin(laterBegan, Task.CompletedTask), default));

        Assert.False(suspectBegan.Task.IsCompleted);
        first.SetResult();
        await suspectBegan.Task;
        Assert.NotSame(laterBegan.Task, await Task.WhenAny(laterBegan.Task, Task.Delay(50)));
        suspect.SetResult();
        await all;

        static Task Begin(TaskCompletionSource began, Task work)
        {
            began.SetResult();
            return work;
        }
    }
}
