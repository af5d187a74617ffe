using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Fronts;

/// <summary>A portfolio that someone marked. <paramref name="Portfolio"/> is its place in the front, from 0.</summary>
public sealed record Pin(Guid Id, Guid RunId, int Portfolio, string Name, string Note, Author Author, DateTime CreatedAt);

/// <summary>Pinned portfolios. An analyst may pin on anyone's front; the pin is then the analyst's own.</summary>
public sealed class PinStore
{
    public const int MaxNoteLength = 4000;

    private const string Noun = "pin";

    private readonly Gate _gate;
    private readonly FrontStore _fronts;

    internal PinStore(Gate gate, FrontStore fronts) => (_gate, _fronts) = (gate, fronts);

    public async Task<Pin> AddAsync(Actor actor, Guid runId, int portfolio, string name, string? note, CancellationToken cancellation = default)
    {
        var count = (await _fronts.GetAsync(actor, runId, cancellation)).Front.Portfolios.Count;
        if (portfolio < 0 || portfolio >= count)
        {
            throw new InputException($"This front has {count} portfolios. Choose one of them to pin.", "portfolio");
        }

        return await _gate.WriteAsync(
            actor,
            (db, caller) =>
            {
                var pin = new PinRow { RunId = runId, Portfolio = portfolio, Note = Checked(note) };
                pin.Sign(caller, name, _gate.Now);
                db.Pins.Add(pin);
                return Task.FromResult(pin.ToPin());
            },
            cancellation);
    }

    /// <summary>A front's pins, oldest first.</summary>
    public async Task<IReadOnlyList<Pin>> ListAsync(Actor actor, Guid runId, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation);
        await db.Runs.Live(runId).Select(run => run.Name).OrNotFoundAsync("front", cancellation);
        return await db.Pins.AsNoTracking().Live().Where(pin => pin.RunId == runId).OrderBy(pin => pin.CreatedAt).Select(pin => pin.ToPin()).ToListAsync(cancellation);
    }

    public Task UpdateAsync(Actor actor, Guid id, string name, string? note, CancellationToken cancellation = default) =>
        _gate.ChangeAsync<PinRow>(
            actor,
            id,
            Noun,
            pin =>
            {
                pin.Rename(name);
                pin.Note = Checked(note);
            },
            cancellation);

    public Task DeleteAsync(Actor actor, Guid id, CancellationToken cancellation = default) => _gate.DeleteAsync<PinRow>(actor, id, Noun, cancellation);

    private static string Checked(string? note) => note?.Length > MaxNoteLength
        ? throw new InputException($"A note may have {MaxNoteLength:N0} characters, and this one has {note.Length:N0}. Shorten it.", "note")
        : (note ?? "").Replace('\0', ' ').Trim();
}

internal sealed class PinRow : Item
{
    public required Guid RunId { get; init; }

    public required int Portfolio { get; init; }

    public required string Note { get; set; }

    public override string Noun => "pin";

    public Pin ToPin() => new(Id, RunId, Portfolio, Name, Note, Author, CreatedAt);
}

internal sealed class PinConfiguration : IEntityTypeConfiguration<PinRow>
{
    public void Configure(EntityTypeBuilder<PinRow> builder) => builder.HasOne<RunRow>().WithMany().HasForeignKey(pin => pin.RunId);
}
