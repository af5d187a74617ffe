using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.Extensions.Logging.Abstractions;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Storage;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Storage;

public sealed class SchemaTests : IDisposable
{
    private const string FirstId = "20000101000000_First";
    private const string SecondId = "20000102000000_Second";

    private readonly WorkspaceOptions _options = new() { DataFolder = Directory.CreateTempSubdirectory("pmsmoea-").FullName };

    public void Dispose() => Directory.Delete(_options.DataFolder, recursive: true);

    [Fact]
    public void Both_providers_have_a_migration_for_every_change_to_the_model()
    {
        using var sqlite = new SqliteDb.DesignTime().CreateDbContext([]);
        using var postgres = new PostgresDb.DesignTime().CreateDbContext([]);

        Assert.False(sqlite.Database.HasPendingModelChanges());
        Assert.False(postgres.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task The_database_writes_ahead_and_its_keys_survive_a_restart()
    {
        await using var workspace = await TestWorkspace.StartAsync();
        var cookie = workspace.Get<IDataProtectionProvider>().CreateProtector("test").Protect("signed in");

        await workspace.RestartAsync();

        await using var db = workspace.OpenDb();
        Assert.Equal(["wal"], await db.Database.SqlQueryRaw<string>("PRAGMA journal_mode").ToListAsync());
        Assert.Equal(1, await db.DataProtectionKeys.CountAsync());
        Assert.Equal("signed in", workspace.Get<IDataProtectionProvider>().CreateProtector("test").Unprotect(cookie));
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_database_from_a_newer_version_is_refused_untouched(Provider provider)
    {
        await using var workspace = await TestWorkspace.StartAsync(provider);
        await using (var db = workspace.OpenDb())
        {
            await db.Database.ExecuteSqlRawAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Future', '99.0')");
        }

        await workspace.StopAsync();
        var before = await DatabaseBytesAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() => workspace.RestartAsync());

        Assert.Contains("newer version", refusal.Message);
        Assert.Equal(before, await DatabaseBytesAsync());
        Assert.False(Directory.Exists(Path.Combine(workspace.Options.DataFolder, "backups")));

        async Task<byte[]?> DatabaseBytesAsync() => provider == Provider.Sqlite ? await File.ReadAllBytesAsync(workspace.Options.DatabaseFile) : null;
    }

    [Fact]
    public async Task SQLite_is_backed_up_as_it_was_before_a_migration_and_only_then()
    {
        var databases = new TwoVersions(_options);
        await databases.CreateFirstVersionAsync();

        await PrepareAsync(_options, databases);
        await PrepareAsync(_options, databases);

        var backup = Assert.Single(Directory.GetFiles(Path.Combine(_options.DataFolder, "backups")));
        Assert.Equal([FirstId], await Schema.AppliedToAsync(backup, default));
        Assert.Equal([FirstId, SecondId], await Schema.AppliedToAsync(_options.DatabaseFile, default));
    }

    [Fact]
    public async Task PostgreSQL_is_dumped_before_a_migration_once_however_many_processes_start()
    {
        await using var postgres = await TestPostgres.CreateAsync();
        var options = _options with { Postgres = postgres.ConnectionString };
        var databases = new TwoVersions(options);
        await databases.CreateFirstVersionAsync();

        await Task.WhenAll(PrepareAsync(options, databases), PrepareAsync(options, databases));

        await using var restored = await TestPostgres.CreateAsync();
        await restored.RestoreAsync(Assert.Single(Directory.GetFiles(Path.Combine(options.DataFolder, "backups"))));
        await using var before = new TwoVersions(options with { Postgres = restored.ConnectionString }).CreateDbContext();
        await using var after = databases.CreateDbContext();
        Assert.Equal([FirstId], await before.Database.GetAppliedMigrationsAsync());
        Assert.Equal([FirstId, SecondId], await after.Database.GetAppliedMigrationsAsync());
    }

    [Fact]
    public async Task The_lock_of_a_migration_that_was_killed_does_not_hold_up_the_next_start()
    {
        var databases = new TwoVersions(_options);
        await databases.CreateFirstVersionAsync();
        await using var db = databases.CreateDbContext();
        await db.Database.ExecuteSqlRawAsync("INSERT INTO __EFMigrationsLock VALUES (1, '2026-01-01 00:00:00+00:00')");

        await PrepareAsync(_options, databases).WaitAsync(Eventually.Patience);

        Assert.Empty(await db.Database.GetPendingMigrationsAsync());
    }

    [Fact]
    public async Task A_second_server_is_kept_out_of_a_folder_in_use()
    {
        await using var workspace = await TestWorkspace.StartAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() => workspace.JoinAsync());

        Assert.Contains("Another pmsmoea", refusal.Message);
    }

    [Fact]
    public async Task A_file_that_is_not_a_database_is_explained_and_left_alone()
    {
        var content = new string('x', 5000);
        await File.WriteAllTextAsync(_options.DatabaseFile, content);
        using var databases = new DbFactory(_options);

        var refusal = await Assert.ThrowsAsync<StorageException>(() => PrepareAsync(_options, databases));

        Assert.Contains("pmsmoea restore", refusal.Message);
        Assert.Equal(content, await File.ReadAllTextAsync(_options.DatabaseFile));
    }

    private static async Task PrepareAsync(WorkspaceOptions options, IDbContextFactory<WorkspaceDb> databases)
    {
        using var schema = new Schema(options, databases, TimeProvider.System, NullLogger<Schema>.Instance);
        await schema.PrepareAsync(default);
    }

    /// <summary>A product with the two migrations below in place of its own.</summary>
    private sealed class TwoVersions(WorkspaceOptions options) : IDbContextFactory<WorkspaceDb>
    {
        public WorkspaceDb CreateDbContext() => options.Postgres is null
            ? new SqliteDb(new DbContextOptionsBuilder<SqliteDb>()
                .UseSqlite(SqliteDb.ConnectionString(options.DatabaseFile, pooled: false), sqlite => sqlite.MigrationsAssembly(GetType().Assembly)).Options)
            : new PostgresDb(new DbContextOptionsBuilder<PostgresDb>()
                .UseNpgsql(options.Postgres, postgres => postgres.MigrationsAssembly(GetType().Assembly)).Options);

        public async Task CreateFirstVersionAsync()
        {
            await using var db = CreateDbContext();
            await db.Database.MigrateAsync(FirstId);
        }
    }

    internal abstract class NewTable(string name) : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql($"CREATE TABLE {name} (id integer)");
    }

    [DbContext(typeof(SqliteDb)), Migration(FirstId)]
    internal sealed class FirstOnSqlite() : NewTable("older");

    [DbContext(typeof(SqliteDb)), Migration(SecondId)]
    internal sealed class SecondOnSqlite() : NewTable("newer");

    [DbContext(typeof(PostgresDb)), Migration(FirstId)]
    internal sealed class FirstOnPostgres() : NewTable("older");

    [DbContext(typeof(PostgresDb)), Migration(SecondId)]
    internal sealed class SecondOnPostgres() : NewTable("newer");
}
