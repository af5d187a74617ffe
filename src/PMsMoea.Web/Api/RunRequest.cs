using System.ComponentModel;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Api;

/// <summary>The body that starts a run. It is read here, not bound, so that a refusal can name the key and the remedy.</summary>
internal sealed record RunRequest(
    Guid HistoryId,
    [property: Description("By default, the history's name.")] string? Name = null,
    [property: Description("The model, as in a model file. Every key is optional.")] JsonElement? Model = null)
{
    private const string Shape = """Send JSON like {"historyId": "...", "name": "March", "model": {"maxAssets": 10}}.""";
    private const int RoomForTheRest = 16 << 10;

    private static readonly string[] Keys = ["historyId", "name", "model"];

    public static async Task<RunRequest> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        using var document = await ParseAsync(request, cancellation);
        var body = document.RootElement;
        if (body.ValueKind != JsonValueKind.Object)
        {
            throw new InputException(Shape);
        }

        try
        {
            if (body.EnumerateObject().Select(property => property.Name).Except(Keys).FirstOrDefault() is { } unknown)
            {
                throw new InputException($"'{unknown}' is not a key of a run. {Shape}", unknown);
            }

            return new RunRequest(ReadHistoryId(Find(body, "historyId")), ReadName(Find(body, "name")), Find(body, "model")?.Clone());
        }
        catch (InvalidOperationException)
        {
            throw new InputException("The body has text that is not valid Unicode. Send it as UTF-8.");
        }
    }

    private static async Task<JsonDocument> ParseAsync(HttpRequest request, CancellationToken cancellation)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = ModelJson.MaxBytes + RoomForTheRest;
        try
        {
            return await JsonDocument.ParseAsync(request.Body, default, cancellation);
        }
        catch (JsonException broken)
        {
            throw new InputException($"The body is not valid JSON at line {broken.LineNumber + 1}, character {broken.BytePositionInLine + 1}. {Shape}");
        }
        catch (BadHttpRequestException refusal) when (refusal.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException("A model may be at most 1 MB. Leave out the keys that have their default.", refusal.StatusCode);
        }
    }

    private static JsonElement? Find(JsonElement body, string key) => body.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static Guid ReadHistoryId(JsonElement? value) =>
        value is { ValueKind: JsonValueKind.String } text && Guid.TryParse(text.GetString(), out var id)
            ? id
            : throw new InputException("'historyId' must be the id that uploading a history gave.", "historyId");

    private static string? ReadName(JsonElement? value) =>
        value is null or { ValueKind: JsonValueKind.String } ? value?.GetString() : throw new InputException("'name' must be text, in quotes.", "name");
}
