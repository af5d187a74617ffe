using Microsoft.AspNetCore.Http.HttpResults;
using PMsMoea.Files.Histories;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Histories;

namespace PMsMoea.Web.Api;

/// <summary>A history in a list. <paramref name="Assets"/> and <paramref name="Rows"/> are counts.</summary>
internal sealed record HistoryEntry(Guid Id, string Name, string Author, DateTime CreatedAt, int Assets, int Rows, int? PeriodsPerYear, DateOnly? First, DateOnly? Last);

/// <summary>How an upload was read, as <c>pmsmoea inspect</c> tells it, and the id to start runs with.</summary>
internal sealed record UploadedHistory(Guid Id, string Name, string Values, int? PeriodsPerYear, IReadOnlyList<InspectedAsset> Assets, IReadOnlyList<string> Warnings);

internal static class HistoryRoutes
{
    public static void MapHistories(this RouteGroupBuilder histories)
    {
        histories.MapPost("", UploadAsync).WithName("uploadHistory").WithSummary("Upload a history: one file, or several to be joined on their dates.")
            .AcceptsHistoryFiles().ProducesProblem(StatusCodes.Status413PayloadTooLarge);
        histories.MapGet("", ListAsync).WithName("listHistories").WithSummary("List histories, newest first.");
        histories.MapDelete("/{id:guid}", DeleteAsync).WithName("deleteHistory").WithSummary("Move a history to the trash. Its fronts stay.");
    }

    private static async Task<Created<UploadedHistory>> UploadAsync(HttpRequest request, Actor actor, HistoryStore store, CancellationToken cancellation)
    {
        // The store would refuse too, but only after the upload had been received and read.
        if (!actor.CanCreate)
        {
            throw new ForbiddenException("Viewers cannot upload. Ask an administrator for the analyst role.");
        }

        var upload = await HistoryUpload.ReceiveAsync(request, cancellation);
        var reading = await Task.Run(() => upload.Read(cancellation), cancellation);
        var kept = await store.AddAsync(actor, upload.Name, upload.Files, upload.Options, reading, cancellation);
        var read = Inspection.Of(reading);
        return TypedResults.Created($"{request.PathBase}/histories/{kept.Id}", new UploadedHistory(kept.Id, kept.Name, read.Values, read.PeriodsPerYear, read.Assets, read.Warnings));
    }

    private static async Task<Listing<HistoryEntry>> ListAsync([AsParameters] Paging paging, Actor actor, HistoryStore store, CancellationToken cancellation) => paging.Show(
        await store.ListAsync(actor, paging.ToQuery(), cancellation),
        kept => new HistoryEntry(kept.Id, kept.Name, kept.Author.Name, kept.CreatedAt, kept.Assets, kept.Rows, kept.PeriodsPerYear, kept.First, kept.Last));

    private static async Task<NoContent> DeleteAsync(Guid id, Actor actor, HistoryStore store, CancellationToken cancellation)
    {
        await store.DeleteAsync(actor, id, cancellation);
        return TypedResults.NoContent();
    }
}
