namespace PMsMoea.Workspace.Queue;

/// <summary>Lets a run wait until it is the only one in this process, and keeps it so.</summary>
internal sealed class RunSlots(int count) : IDisposable
{
    private readonly SemaphoreSlim _door = new(1);
    private readonly SemaphoreSlim _free = new(count);

    public async Task RunAsync(bool alone, Func<Task> work, CancellationToken stopping)
    {
        var taken = 0;
        try
        {
            await _door.WaitAsync(stopping);
            try
            {
                for (; taken < (alone ? count : 1); taken++)
                {
                    await _free.WaitAsync(stopping);
                }
            }
            finally
            {
                _door.Release();
            }

            await work();
        }
        finally
        {
            if (taken > 0)
            {
                _free.Release(taken);
            }
        }
    }

    public void Dispose()
    {
        _door.Dispose();
        _free.Dispose();
    }
}
