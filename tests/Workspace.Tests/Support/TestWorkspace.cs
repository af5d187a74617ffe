using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PMsMoea.Workspace.Accounts;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Tests.Support;

public enum Provider
{
    Sqlite,
    Postgres,
}

/// <summary>A real workspace with its queue running, in a folder (and a PostgreSQL database) of its own.</summary>
internal sealed class TestWorkspace : IAsyncDisposable
{
    private readonly Action<IServiceCollection>? _customize;
    private readonly bool _ownsData;
    private readonly TestPostgres? _postgres;
    private IHost? _host;

    private TestWorkspace(WorkspaceOptions options, TestPostgres? postgres, Action<IServiceCollection>? customize, bool ownsData) =>
        (Options, _postgres, _customize, _ownsData) = (options, postgres, customize, ownsData);

    public WorkspaceOptions Options { get; private set; }

    public ShiftedClock Clock { get; } = new();

    public HistoryStore Histories => Get<HistoryStore>();

    public RunStore Runs => Get<RunStore>();

    public FrontStore Fronts => Get<FrontStore>();

    public static async Task<TestWorkspace> StartAsync(
        Provider provider = Provider.Sqlite, Func<WorkspaceOptions, WorkspaceOptions>? options = null, Action<IServiceCollection>? services = null)
    {
        var postgres = provider == Provider.Postgres ? await TestPostgres.CreateAsync() : null;
        var defaults = new WorkspaceOptions { DataFolder = Directory.CreateTempSubdirectory("pmsmoea-").FullName, Postgres = postgres?.ConnectionString };
        var workspace = new TestWorkspace(options?.Invoke(defaults) ?? defaults, postgres, services, ownsData: true);
        await workspace.RestartAsync();
        return workspace;
    }

    /// <summary>Another process of the same workspace, in all but its address space.</summary>
    public async Task<TestWorkspace> JoinAsync(Func<WorkspaceOptions, WorkspaceOptions>? options = null)
    {
        var other = new TestWorkspace(options?.Invoke(Options) ?? Options, null, _customize, ownsData: false);
        await other.RestartAsync();
        return other;
    }

    public T Get<T>()
        where T : notnull => _host!.Services.GetRequiredService<T>();

    public WorkspaceDb OpenDb() => Get<IDbContextFactory<WorkspaceDb>>().CreateDbContext();

    public async Task<Actor> AddMemberAsync(string name, Role role)
    {
        var member = new Member { UserName = name, NormalizedUserName = name.ToUpperInvariant(), DisplayName = name, Role = role };
        await using var db = OpenDb();
        db.Users.Add(member);
        await db.SaveChangesAsync();
        return new Actor(member.Id, name, role);
    }

    /// <summary>Waits for a run to end, however it ends.</summary>
    public async Task<RunSummary> FinishedAsync(Guid runId, Actor? actor = null)
    {
        await UpdateAsync(runId, update => update.IsFinished, actor);
        return await Runs.GetAsync(actor ?? Actor.Personal, runId);
    }

    public async Task<RunUpdate> UpdateAsync(Guid runId, Func<RunUpdate, bool> wanted, Actor? actor = null)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        return await Runs.WatchAsync(actor ?? Actor.Personal, runId, patience.Token).FirstAsync(wanted, patience.Token);
    }

    public async Task RestartAsync(Func<WorkspaceOptions, WorkspaceOptions>? options = null)
    {
        await StopAsync();
        Options = options?.Invoke(Options) ?? Options;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<TimeProvider>(Clock).AddWorkspace(Options);
        _customize?.Invoke(builder.Services);
        _host = builder.Build();
        await _host.StartAsync();
    }

    public async Task StopAsync()
    {
        if (_host is { } host)
        {
            _host = null;
            await host.StopAsync();
            host.Dispose();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        if (_ownsData)
        {
            await (_postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
            Directory.Delete(Options.DataFolder, recursive: true);
        }
    }
}

/// <summary>The real time, plus however far a test has skipped ahead.</summary>
internal sealed class ShiftedClock : TimeProvider
{
    public TimeSpan Ahead { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
}
