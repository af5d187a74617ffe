using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PMsMoea.Engine;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Administration;

/// <summary>A script that uses the HTTP API on the sample history.</summary>
internal sealed class RunsClient(Uri server) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(server, "api/v1/") };

    public static PortfolioModel Model(int seed, int evaluations) => new()
    {
        MaxAssets = 5,
        MinWeight = 0.05,
        Points = 30,
        Search = new SearchSettings { Seed = seed, Evaluations = evaluations },
    };

    /// <summary>The portfolios of a run that meets no server, queue or database.</summary>
    public static string Undisturbed(PortfolioModel model) =>
        Portfolios(FrontJson.Write(Optimizer.Run(HistoryReader.Read([SampleHistory.File]).History, model, threads: 1)));

    public async Task<Guid> UploadAsync()
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(SampleHistory.File.Bytes), "file", SampleHistory.File.Name } };
        return await IdAsync(await _http.PostAsync("histories", form));
    }

    public async Task<Guid> StartAsync(Guid historyId, PortfolioModel model) =>
        await IdAsync(await _http.PostAsJsonAsync("runs", new { historyId, name = "Run", model = JsonNode.Parse(ModelJson.Write(model)) }));

    /// <summary>Waits for a run to end, and gives its status and any error.</summary>
    public async Task<(string Status, string? Error)> EndAsync(Guid id)
    {
        JsonNode run = null!;
        await Eventually.TrueAsync(async () => (string?)(run = (await _http.GetFromJsonAsync<JsonNode>($"runs/{id}"))!)["status"] is not ("queued" or "running"));
        return ((string)run["status"]!, (string?)run["error"]);
    }

    public async Task<string> PortfoliosAsync(Guid id) => Portfolios(await _http.GetStringAsync($"runs/{id}/front"));

    public void Dispose() => _http.Dispose();

    private static string Portfolios(string front) => JsonNode.Parse(front)!["portfolios"]!.ToJsonString();

    private static async Task<Guid> IdAsync(HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? (Guid)JsonNode.Parse(body)!["id"]! : throw new InvalidOperationException($"{(int)response.StatusCode}: {body}");
    }
}
