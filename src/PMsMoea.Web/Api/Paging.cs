using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using PMsMoea.Portfolios;
using PMsMoea.Workspace;

namespace PMsMoea.Web.Api;

/// <summary>One page of a list, newest first, and the length of the whole list.</summary>
internal sealed record Listing<T>(IReadOnlyList<T> Items, int Total, int Page, int PageSize);

internal sealed class Paging
{
    private const int UsualSize = 50;

    [FromQuery(Name = "page")]
    [Description("Counts from 1.")]
    public int? Page { get; set; }

    [FromQuery(Name = "pageSize")]
    [Description("50 by default, and at most 500.")]
    public int? PageSize { get; set; }

    [FromQuery(Name = "search")]
    [Description("Words that must all occur in the name or the author.")]
    public string? Search { get; set; }

    public ListQuery ToQuery()
    {
        var (page, size) = (Page ?? 1, PageSize ?? UsualSize);
        if (page < 1 || size is < 1 or > ListQuery.MostItems)
        {
            throw new InputException($"'page' counts from 1, and 'pageSize' is from 1 to {ListQuery.MostItems}.", page < 1 ? "page" : "pageSize");
        }

        return new ListQuery(Search, (int)Math.Min(int.MaxValue, (page - 1L) * size), size);
    }

    public Listing<T> Show<TStored, T>(Page<TStored> found, Func<TStored, T> show) => new([.. found.Items.Select(show)], found.Total, Page ?? 1, PageSize ?? UsualSize);
}
