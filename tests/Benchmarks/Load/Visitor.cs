using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.AspNetCore.SignalR.Protocol;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace PMsMoea.Benchmarks.Load;

/// <summary>
/// A browser tab as the server sees it: it opens a real Blazor circuit, takes every render and answers every script
/// call, but draws nothing. Twenty-five real tabs would measure Chromium's use of the cores rather than the app's.
/// </summary>
internal sealed partial class Visitor : IAsyncDisposable
{
    private const int ObjectReferenceResult = 1;

    /// <summary>The framework registers its circuit protocol but does not make the type public.</summary>
    private static readonly Type CircuitProtocol = new ServiceCollection().AddRazorComponents().AddInteractiveServerComponents().Services
        .Where(service => service.ServiceType == typeof(IHubProtocol)).Select(service => service.ImplementationType!)
        .Single(type => type.Name.StartsWith("BlazorPack", StringComparison.Ordinal));

    private readonly AppUnderLoad _app;
    private readonly HubConnection _circuit;
    private (byte[] Text, TaskCompletionSource Seen)? _awaited;
    private int _plots;

    public Visitor(AppUnderLoad app)
    {
        _app = app;
        var builder = new HubConnectionBuilder().WithUrl(new Uri(app.Url, "_blazor"));
        builder.Services.RemoveAll<IHubProtocol>().AddSingleton(typeof(IHubProtocol), CircuitProtocol);
        _circuit = builder.Build();
        _circuit.On<long, byte[]>("JS.RenderBatch", RenderAsync);
        _circuit.On<long, string, string, int, long, int>("JS.BeginInvokeJS", (call, name, _, result, _, _) => AnswerAsync(call, name, result));
        _circuit.On<string>("JS.Error", app.Errors.Enqueue);
    }

    /// <summary>How many times the server has sent a plot to draw.</summary>
    public int Plots => _plots;

    /// <summary>Loads a page from nothing, and returns once <paramref name="text"/> has been rendered.</summary>
    public async Task OpenAsync(string path, string text)
    {
        var seen = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _awaited = (Encoding.UTF8.GetBytes(text), seen);
        var document = await _app.Http.GetStringAsync(path);
        var state = State().Match(document).Groups[1].Value;
        var operations = Marker().Matches(document).Select((marker, index) => new { type = "add", ssrComponentId = index + 1, marker = JsonNode.Parse(marker.Groups[1].Value) });
        await _circuit.StartAsync();
        await _circuit.InvokeAsync<string>("StartCircuit", _app.Url.ToString(), new Uri(_app.Url, path).ToString(), "[]", state);
        await _circuit.SendAsync("UpdateRootComponents", JsonSerializer.Serialize(new { batchId = 1, operations }), state);
        await seen.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    /// <summary>Follows a link inside the app.</summary>
    public Task GoToAsync(string path) => _circuit.SendAsync("OnLocationChanged", new Uri(_app.Url, path).ToString(), null, false);

    public ValueTask DisposeAsync() => _circuit.DisposeAsync();

    [GeneratedRegex("<!--Blazor:(\\{\"type\".*?)-->")]
    private static partial Regex Marker();

    [GeneratedRegex("<!--Blazor-Server-Component-State:(.*?)-->")]
    private static partial Regex State();

    private Task RenderAsync(long batch, byte[] edits)
    {
        if (_awaited is var (text, seen) && edits.AsSpan().IndexOf(text) >= 0)
        {
            seen.TrySetResult();
        }

        return _circuit.SendAsync("OnRenderCompleted", batch, null);
    }

    private Task AnswerAsync(long call, string function, int resultKind)
    {
        if (function.EndsWith("react", StringComparison.OrdinalIgnoreCase))
        {
            Interlocked.Increment(ref _plots);
        }

        var result = resultKind == ObjectReferenceResult ? """{"__jsObjectId":1}""" : function.EndsWith("watchTheme", StringComparison.Ordinal) ? "false" : "null";
        return call == 0 ? Task.CompletedTask : _circuit.SendAsync("EndInvokeJSFromDotNet", call, true, $"[{call},true,{result}]");
    }
}
