using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PMsMoea.Workspace.Tests.Support;

internal static class Eventually
{
    /// <summary>Long enough for a very busy machine; only a failing test waits it out.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Patience, $"This never became true: {what}");
            await Task.Delay(50);
        }
    }
}
