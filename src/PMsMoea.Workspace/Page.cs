using Microsoft.EntityFrameworkCore;

namespace PMsMoea.Workspace;

/// <summary>Which part of a list to fetch. Every word of <paramref name="Search"/> must occur, in any case.</summary>
public record ListQuery(string? Search = null, int Skip = 0, int Take = 25)
{
    public const int MostItems = 500;

    private const int MostWords = 10;

    internal IEnumerable<string> Words =>
        Fold(Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(MostWords);

    /// <summary>Text as it is searched. SQLite folds the case of ASCII letters only, so it is done here.</summary>
    internal static string Fold(string text) => text.Replace('\0', ' ').ToUpperInvariant();

    internal async Task<Page<T>> FetchAsync<TRow, T>(IQueryable<TRow> ordered, Func<IQueryable<TRow>, IQueryable<T>> project, CancellationToken cancellation)
    {
        var (skip, take) = (Math.Max(Skip, 0), Math.Clamp(Take, 1, MostItems));
        var items = await project(ordered.Skip(skip).Take(take)).ToListAsync(cancellation);

        // A short page is the last one, which spares a search its second pass over the table.
        var isLast = items.Count < take && (items.Count > 0 || skip == 0);
        return new Page<T>(items, isLast ? skip + items.Count : await ordered.CountAsync(cancellation));
    }
}

/// <summary>Part of a list, newest first, and the length of the whole list.</summary>
public sealed record Page<T>(IReadOnlyList<T> Items, int Total);
