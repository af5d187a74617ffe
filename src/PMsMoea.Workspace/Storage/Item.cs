using PMsMoea.Portfolios;

namespace PMsMoea.Workspace.Storage;

/// <summary>Something that a member made: it has a name and an author, and deleting it can be undone.</summary>
internal abstract class Item
{
    public const int MaxNameLength = 200;

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Name { get; private set; } = "";

    /// <summary>The words by which a list finds this, in one case.</summary>
    public string SearchText { get; private set; } = "";

    public string? AuthorId { get; private set; }

    public string AuthorName { get; private set; } = "";

    public DateTime CreatedAt { get; private set; }

    public DateTime? DeletedAt { get; set; }

    public Author Author => new(AuthorId, AuthorName);

    /// <summary>What messages call this, such as "history".</summary>
    public abstract string Noun { get; }

    public void Sign(Actor author, string name, DateTime now)
    {
        // PostgreSQL keeps microseconds; without this a row would differ from itself once read back.
        (AuthorId, AuthorName, CreatedAt) = (author.UserId, author.Name, now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMicrosecond)));
        Rename(name);
    }

    public void Rename(string name)
    {
        name = string.Concat((name ?? "").Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        if (name.Length is 0 or > MaxNameLength)
        {
            throw new InputException($"Give the {Noun} a name of 1 to {MaxNameLength} characters; this one has {name.Length}.", "name");
        }

        Name = name;
        SearchText = ListQuery.Fold(AuthorId is null ? name : $"{name} {AuthorName}");
    }

    /// <summary>Fits a name that was made up for the user, who could not shorten it if it were refused.</summary>
    public static string Shorten(string name) =>
        name.Length <= MaxNameLength ? name : name[..(MaxNameLength - (char.IsHighSurrogate(name[MaxNameLength - 2]) ? 2 : 1))] + "…";
}
