using System.Text;
using System.Text.Json;
using Microsoft.JSInterop;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Charts;
using PMsMoea.Web.Holdings;

namespace PMsMoea.Web.Runs;

/// <summary>An unfinished form.</summary>
/// <param name="Asked">The history that the address named, which tells a reload from a visit for another history.</param>
/// <param name="HistoryId">The history chosen.</param>
/// <param name="Name">The run's name.</param>
/// <param name="Model">The model.</param>
/// <param name="PeriodsPerYear">What its figures per period were stated for.</param>
/// <param name="Holdings">The model's holdings, with their sectors, prices and value.</param>
internal sealed record KeptDraft(Guid? Asked, Guid HistoryId, string Name, PortfolioModel Model, int? PeriodsPerYear, HoldingsChoice Holdings);

/// <summary>Keeps a form in the browser's tab, which outlives the circuit.</summary>
internal sealed class DraftMemory(IJSRuntime js, string key)
{
    public async Task KeepAsync(KeptDraft draft)
    {
        var text = JsonSerializer.Serialize(new Stored(draft.Asked, draft.HistoryId, draft.Name, ModelJson.Write(draft.Model), draft.PeriodsPerYear, draft.Holdings));

        // Reading back more than the circuit takes in one message would close it, on every visit.
        await WriteAsync(Encoding.UTF8.GetByteCount(text) <= ModelJson.MaxBytes ? text : null);
    }

    public Task ForgetAsync() => WriteAsync(null);

    public async Task<KeptDraft?> RecallAsync()
    {
        try
        {
            return await js.InvokeAsync<string?>("pmsmoea.recall", key) is { } text && JsonSerializer.Deserialize<Stored>(text) is { Name: not null, Model: not null, Holdings: not null } stored
                ? new KeptDraft(stored.Asked, stored.HistoryId, stored.Name, ModelJson.Read(stored.Model), stored.PeriodsPerYear, stored.Holdings)
                : null;
        }
        catch (Exception error) when (error is JsonException or InputException or JSDisconnectedException or TaskCanceledException)
        {
            return null;
        }
    }

    private Task WriteAsync(string? text) => BrowserCalls.UnlessGone(async () => await js.InvokeVoidAsync("pmsmoea.remember", key, text));

    private sealed record Stored(Guid? Asked, Guid HistoryId, string Name, string Model, int? PeriodsPerYear, HoldingsChoice Holdings);
}
