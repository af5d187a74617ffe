using Microsoft.JSInterop;

namespace PMsMoea.Web.Charts;

internal static class BrowserCalls
{
    /// <summary>The reader may leave the page, or close it, in the middle of any call.</summary>
    public static async Task UnlessGone(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (Exception error) when (error is JSDisconnectedException or ObjectDisposedException or OperationCanceledException)
        {
            // Nobody is left to see the result.
        }
    }
}
