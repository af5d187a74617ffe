using PMsMoea.Portfolios;
using PMsMoea.Workspace;

namespace PMsMoea.Web.Accounts;

internal static class Attempt
{
    /// <summary>Gives the message of a refusal, for the page to show, or null if all went well.</summary>
    public static async Task<string?> ToAsync(Func<Task> action)
    {
        try
        {
            await action();
            return null;
        }
        catch (Exception refusal) when (refusal is InputException or ForbiddenException or NotFoundException or StorageException)
        {
            return refusal.Message;
        }
    }
}
