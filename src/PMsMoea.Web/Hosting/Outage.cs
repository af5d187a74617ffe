using System.Data.Common;

namespace PMsMoea.Web.Hosting;

internal static class Outage
{
    /// <summary>Whether the database could not be reached. EF wraps a failure that may pass in another exception.</summary>
    public static bool Is(Exception failure) => failure is DbException or IOException || failure.InnerException is DbException;
}
