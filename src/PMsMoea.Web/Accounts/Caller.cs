using System.Security.Claims;

namespace PMsMoea.Web.Accounts;

/// <summary>Who a request or a circuit belongs to: a stranger, until the pipeline says otherwise.</summary>
internal sealed class Caller
{
    public ClaimsPrincipal Principal { get; set; } = new();
}
