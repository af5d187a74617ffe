using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PMsMoea.Files.Histories;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Benchmarks.Load;

/// <summary>The real server, with its default settings and the sample history, in a process of its own on loopback.</summary>
internal sealed class AppUnderLoad : IDisposable
{
    private readonly string _data = Directory.CreateTempSubdirectory("pmsmoea-load-").FullName;
    private readonly Process _process;

    private AppUnderLoad()
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "pmsmoea.dll"), "--urls", "http://127.0.0.1:0", "--data", _data])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("PMSMOEA_Postgres");
        start.Environment["PMSMOEA_Logging__LogLevel__Default"] = "Warning";
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) =>
        {
            if (!string.IsNullOrEmpty(line.Data))
            {
                Errors.Enqueue(line.Data);
            }
        };
        _process.BeginErrorReadLine();
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Url => Http.BaseAddress!;

    public Guid HistoryId { get; private set; }

    /// <summary>Every warning or error that the server logged, and every error that it sent to a page.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public double Megabytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    public static async Task<AppUnderLoad> StartAsync()
    {
        var app = new AppUnderLoad();
        var greeting = await app._process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(string.Join('\n', app.Errors));
        app.Http.BaseAddress = new Uri(greeting.Split(' ').First(word => word.StartsWith("http", StringComparison.Ordinal)));
        using var form = new MultipartFormDataContent { { new ByteArrayContent(SampleHistory.File.Bytes), "file", SampleHistory.File.Name } };
        app.HistoryId = await IdAsync(await app.Http.PostAsync("api/v1/histories", form));
        return app;
    }

    public async Task<Guid> QueueAsync(int seed, int evaluations, bool refine = true)
    {
        var model = new { maxAssets = 8, minWeight = 0.03, search = new { seed, evaluations, refine } };
        return await IdAsync(await Http.PostAsJsonAsync("api/v1/runs", new { historyId = HistoryId, name = $"Loaded run {seed}", model }));
    }

    /// <summary>Waits for a run to end. Any end but "done" is an error.</summary>
    public async Task FinishAsync(Guid run, int pollMilliseconds = 20)
    {
        while (true)
        {
            var status = (await Http.GetFromJsonAsync<JsonElement>($"api/v1/runs/{run}")).GetProperty("status").GetString();
            if (status is "failed" or "cancelled")
            {
                Errors.Enqueue($"Run {run} is {status}.");
            }

            if (status is not ("queued" or "running"))
            {
                return;
            }

            await Task.Delay(pollMilliseconds);
        }
    }

    /// <summary>Milliseconds from asking for a page to the render that holds <paramref name="text"/>.</summary>
    public async Task<double> TimePageAsync(string path, string text)
    {
        await using var visitor = new Visitor(this);
        var clock = Stopwatch.StartNew();
        await visitor.OpenAsync(path, text);
        return clock.Elapsed.TotalMilliseconds;
    }

    /// <summary>Fills the database with copies of one real front, result and all.</summary>
    public async Task CopyFrontAsync(Guid original, int copies)
    {
        using var databases = new DbFactory(new WorkspaceOptions { DataFolder = _data });
        await using var db = databases.CreateDbContext();
        var content = await db.RunContents.AsNoTracking().SingleAsync(row => row.RunId == original);
        foreach (var batch in Enumerable.Range(0, copies).Chunk(500))
        {
            foreach (var copy in batch)
            {
                var run = new RunRow { Kind = RunKind.Front, HistoryId = HistoryId, Status = RunStatus.Done, HasResult = true };
                run.Sign(Actor.Personal, $"Loaded run {copy}", DateTime.UtcNow);
                db.AddRange(run, new RunContent { RunId = run.Id, Request = content.Request, Result = content.Result });
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Http.Dispose();
        Directory.Delete(_data, recursive: true);
    }

    private static async Task<Guid> IdAsync(HttpResponseMessage response) => response.IsSuccessStatusCode
        ? (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("id").GetGuid()
        : throw new InvalidOperationException(await response.Content.ReadAsStringAsync());
}
