using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Tests.Storage;

public sealed class RecentCacheTests
{
    private readonly RecentCache<string> _cache = new(budget: 100);
    private readonly Dictionary<string, Guid> _ids = "a b c huge".Split(' ').ToDictionary(name => name, _ => Guid.NewGuid());
    private readonly List<string> _loads = [];

    [Fact]
    public async Task The_least_recently_used_goes_first_and_an_outsize_value_stays_until_the_next()
    {
        foreach (var name in "a b a c a b huge huge a huge".Split(' '))
        {
            Assert.Equal(name, await GetAsync(name, Task.CompletedTask));
        }

        Assert.Equal("a b c b huge a huge".Split(' '), _loads);
    }

    [Fact]
    public async Task Callers_share_one_load_and_a_failed_load_is_not_kept()
    {
        var slow = new TaskCompletionSource();
        var (first, second) = (GetAsync("a", slow.Task), GetAsync("a", Task.CompletedTask));

        slow.SetException(new IOException());

        await Assert.ThrowsAsync<IOException>(() => first);
        await Assert.ThrowsAsync<IOException>(() => second);
        Assert.Equal("a", await GetAsync("a", Task.CompletedTask));
        Assert.Equal(["a", "a"], _loads);
    }

    private Task<string> GetAsync(string name, Task delay) => _cache.GetAsync(
        _ids[name],
        async () =>
        {
            _loads.Add(name);
            await delay;
            return (name, name == "huge" ? 500 : 40);
        },
        CancellationToken.None);
}
