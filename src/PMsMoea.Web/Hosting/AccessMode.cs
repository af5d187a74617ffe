namespace PMsMoea.Web.Hosting;

/// <summary>Whether callers must sign in. It is settled once the database is open, before the first request.</summary>
internal sealed class AccessMode
{
    public bool IsTeam { get; set; } = true;
}
