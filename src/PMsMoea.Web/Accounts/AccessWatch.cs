using PMsMoea.Web.Hosting;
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
            catch (Exception failure)
            {
                // While the database is away nothing can be read through the connection either. Any other doubt ends it.
                if (!Outage.Is(failure))
                {
                    return !cancellation.IsCancellationRequested;
                }
            }
        }

        return false;
    }

    /// <summary>A session also ends when its member's role or name changes, so that pages start again with the new ones.</summary>
    public async Task<bool> HoldsAsync(Session session) => await signIns.RenewAsync(session.Credential) == session;

    public Task<bool> EndsAsync(Session session, CancellationToken cancellation) => EndsAsync(() => HoldsAsync(session), cancellation);
}
