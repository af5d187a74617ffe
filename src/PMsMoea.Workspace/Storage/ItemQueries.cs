using Microsoft.EntityFrameworkCore;

namespace PMsMoea.Workspace.Storage;

internal static class ItemQueries
{
    public static IQueryable<T> Live<T>(this IQueryable<T> items)
        where T : Item => items.Where(item => item.DeletedAt == null);

    public static IQueryable<T> Live<T>(this IQueryable<T> items, Guid id)
        where T : Item => items.Live().Where(item => item.Id == id);

    public static IQueryable<T> NewestFirst<T>(this IQueryable<T> items)
        where T : Item => items.OrderByDescending(item => item.CreatedAt).ThenByDescending(item => item.Id);

    public static IQueryable<T> Matching<T>(this IQueryable<T> items, ListQuery query)
        where T : Item => query.Words.Aggregate(items, (matches, word) => matches.Where(item => item.SearchText.Contains(word)));

    public static async Task<T> OrNotFoundAsync<T>(this IQueryable<T> query, string noun, CancellationToken cancellation)
        where T : class => await query.SingleOrDefaultAsync(cancellation) ?? throw NotFound(noun);

    public static NotFoundException NotFound(string noun) =>
        new($"There is no such {noun}. If it was deleted in the last 30 days, it can be restored from the trash.");

    /// <summary>Finds an item that <paramref name="actor"/> means to change, and refuses if it is not theirs to change.</summary>
    public static async Task<T> ToChangeAsync<T>(this IQueryable<T> items, Actor actor, Guid id, string noun, CancellationToken cancellation)
        where T : Item
    {
        var item = await items.Live(id).OrNotFoundAsync(noun, cancellation);
        item.RequireChangeableBy(actor);
        return item;
    }

    public static void RequireChangeableBy(this Item item, Actor actor)
    {
        if (!actor.CanChange(item.Author))
        {
            throw new ForbiddenException($"Only {item.AuthorName} or an administrator can change or delete this {item.Noun}.");
        }
    }
}
