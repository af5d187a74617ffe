using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.Logging.Abstractions;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Administration;

/// <summary>Copies a SQLite workspace into PostgreSQL. It walks the model, so a new table needs no code here.</summary>
public static class PostgresMove
{
    private const int RowsPerBatch = 200;

    /// <summary>Copies every row or none, into a database that holds no work yet, and returns how many.</summary>
    public static async Task<int> CopyAsync(WorkspaceOptions options, CancellationToken cancellation = default)
    {
        if (options.Postgres is null)
        {
            throw new InputException("Name the database to move to: set PMSMOEA_Postgres to its connection string.");
        }

        var local = options with { Postgres = null };
        Backups.RequireDatabase(local);
        using var sources = new DbFactory(local);
        using var targets = new DbFactory(options);
        using var sourceSchema = new Schema(local, sources, TimeProvider.System, NullLogger<Schema>.Instance);
        using var targetSchema = new Schema(options, targets, TimeProvider.System, NullLogger<Schema>.Instance);
        await sourceSchema.PrepareAsync(cancellation);
        await targetSchema.PrepareAsync(cancellation);

        await using var source = sources.CreateDbContext();
        await using var target = targets.CreateDbContext();
        target.Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
        return await target.InTransactionAsync(() => CopyTablesAsync(source, target, cancellation), cancellation);
    }

    private static async Task<int> CopyTablesAsync(WorkspaceDb source, WorkspaceDb target, CancellationToken cancellation)
    {
        await target.Database.ExecuteSqlRawAsync("SET LOCAL idle_in_transaction_session_timeout = 0", cancellation);
        await target.LockAsync("move", cancellation);
        if (await target.Users.AnyAsync(cancellation) || await target.Histories.AnyAsync(cancellation) || await target.Runs.AnyAsync(cancellation)
            || await target.Models.AnyAsync(cancellation) || await target.Audit.AnyAsync(cancellation))
        {
            throw new InputException("The PostgreSQL database holds a workspace already, so nothing was moved. Name an empty database.");
        }

        var copy = typeof(PostgresMove).GetMethod(nameof(CopyTableAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
        var rows = 0;
        foreach (var table in target.Model.GetEntityTypes().OrderBy(Depth))
        {
            rows += await (Task<int>)copy.MakeGenericMethod(table.ClrType).Invoke(null, [source, target, cancellation])!;
            await AdvanceCounterAsync(target, table, cancellation);
        }

        return rows;
    }

    /// <summary>Tables are copied in rising depth, so that each comes after those that it refers to.</summary>
    private static int Depth(IEntityType table) => table.GetForeignKeys().Select(key => Depth(key.PrincipalEntityType) + 1).DefaultIfEmpty().Max();

    private static async Task<int> CopyTableAsync<T>(WorkspaceDb source, WorkspaceDb target, CancellationToken cancellation)
        where T : class
    {
        // A server that was started on the empty database has left its keys and its first administrator's link.
        await target.Set<T>().ExecuteDeleteAsync(cancellation);
        var holdsBlobs = target.Set<T>().EntityType.GetProperties().Any(property => property.ClrType == typeof(byte[]));
        var count = 0;
        await foreach (var batch in source.Set<T>().AsNoTracking().AsAsyncEnumerable().Chunk(holdsBlobs ? 1 : RowsPerBatch).WithCancellation(cancellation))
        {
            target.Set<T>().AddRange(batch);
            count += await target.SaveChangesAsync(cancellation);
            target.ChangeTracker.Clear();
        }

        return count;
    }

    /// <summary>Rows came with their numbers, so the table's counter has yet to pass them.</summary>
    private static async Task AdvanceCounterAsync(WorkspaceDb target, IEntityType table, CancellationToken cancellation)
    {
        if (table.FindPrimaryKey()!.Properties is [{ ValueGenerated: ValueGenerated.OnAdd } key] && (key.ClrType == typeof(int) || key.ClrType == typeof(long)))
        {
            var (name, column) = (table.GetTableName(), key.GetColumnName());
            var sql = $"""SELECT setval(pg_get_serial_sequence('"{name}"', '{column}'), max("{column}")) FROM "{name}" """;
            await target.Database.ExecuteSqlRawAsync(sql, cancellation);
        }
    }
}
