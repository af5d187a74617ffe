using System.Data.Common;
using PMsMoea.Workspace.Accounts;

namespace PMsMoea.Web.Accounts;

/// <summary>
/// A page or a socket is let in once and then stays open, so its right to be there is asked about again and again.
/// Asking the database, rather than listening for an event, also catches what another process changed.
/// </summary>
internal sealed class AccessWatch(SignIns signIns)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>Completes with true once <paramref name="isAllowed"/> says no, or with false when cancelled.</summary>
    public static async Task<bool> EndsAsync(Func<Task<bool>> isAllowed, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Interval);
        await using var stop = cancellation.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                if (!await isAllowed())
                {
                    return !cancellation.IsCancellationRequested;
                }
            }
            catch (Exception outage) when (outage is DbException or IOException or InvalidOperationException)
            {
                // While the database is away nothing can be read through the connection either.
            }
        }

        return false;
    }

    /// <summary>A session also ends when its member's role or name changes, so that pages start again with the new ones.</summary>
    public Task<bool> EndsAsync(Session session, CancellationToken cancellation) =>
        EndsAsync(async () => await signIns.RenewAsync(session.Credential, CancellationToken.None) == session, cancellation);
}
