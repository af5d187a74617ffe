using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace PMsMoea.Workspace.Storage;

/// <summary>Healthy while the database answers a query. The health service reports an exception as unhealthy.</summary>
internal sealed class DatabaseHealth(IDbContextFactory<WorkspaceDb> databases) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        await db.Runs.AnyAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
