using System.Data.Common;
using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace PMsMoea.Workspace.Storage;

internal sealed class SqliteDb(DbContextOptions<SqliteDb> options) : WorkspaceDb(options)
{
    public static string ConnectionString(string file, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate, bool pooled = true) =>
        new SqliteConnectionStringBuilder { DataSource = file, Mode = mode, Pooling = pooled }.ToString();

    public static DbContextOptionsBuilder<SqliteDb> Configure(string file, int? maxPages = null) =>
        new DbContextOptionsBuilder<SqliteDb>().UseSqlite(ConnectionString(file)).AddInterceptors(new Pragmas(maxPages));

    /// <summary>
    /// SQLite's "async" calls block their thread while they wait for the disk or for another writer. With the pool's
    /// default of one thread a core, a few writers would stall every page until it had slowly added more.
    /// </summary>
    public static void MakeRoomInThreadPool()
    {
        const int leastThreads = 16;
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, leastThreads), completions);
    }

    /// <summary>A SQLite transaction already holds the one write lock.</summary>
    public override Task LockAsync(string name, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Settings that belong to a connection rather than to the file.</summary>
    private sealed class Pragmas(int? maxPages) : DbConnectionInterceptor
    {
        // SQLite's own wait for a busy writer starts at a millisecond; the driver's is 150. The log is
        // cut back after a large upload, and a commit is on the disk before the user is told of it.
        private readonly string _sql = "PRAGMA busy_timeout = 30000; PRAGMA journal_size_limit = 16777216; PRAGMA synchronous = FULL;"
            + (maxPages is null ? "" : $"PRAGMA max_page_count = {maxPages};");

        private readonly ConditionalWeakTable<object, object> _configured = [];

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            // The pool hands out the same native connections again, and they keep their settings.
            if (_configured.TryAdd(((SqliteConnection)connection).Handle!, this))
            {
                using var command = connection.CreateCommand();
                command.CommandText = _sql;
                command.ExecuteNonQuery();
            }
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }

    /// <summary>For <c>dotnet ef</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteDb>
    {
        public SqliteDb CreateDbContext(string[] args) => new(Configure(":memory:").Options);
    }
}
