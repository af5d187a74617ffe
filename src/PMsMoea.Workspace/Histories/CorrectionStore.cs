using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Json;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Histories;

/// <summary>What the team has corrected in its files: how each layout is read, and which asset each statement's name means.</summary>
public sealed class CorrectionStore
{
    private const string NamesKey = "names";
    private const int MostNames = 20_000;
    private const int LongestName = 80;

    private readonly Gate _gate;

    internal CorrectionStore(Gate gate) => _gate = gate;

    /// <param name="layout">A <see cref="FileReading.LayoutKey"/>.</param>
    public async Task<ReadOptions?> FindAsync(Actor actor, string layout, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation);
        var json = await db.Set<CorrectionRow>().Where(row => row.Layout == layout).Select(row => row.Json).SingleOrDefaultAsync(cancellation);
        return json is null ? null : CorrectionsJson.Read(json);
    }

    /// <summary>Replaces what was remembered for the layout. Options that correct nothing forget it.</summary>
    public Task RememberAsync(Actor actor, string layout, ReadOptions options, CancellationToken cancellation = default) =>
        ChangeAsync(actor, layout, _ => options, cancellation);

    public async Task<IReadOnlyDictionary<string, string>> GetNamesAsync(Actor actor, CancellationToken cancellation = default) =>
        (await FindAsync(actor, NamesKey, cancellation))?.Names ?? new Dictionary<string, string>();

    /// <summary>Adds to the names, of which the newest are kept. A name that is mapped to null is forgotten.</summary>
    public Task MapNamesAsync(Actor actor, IReadOnlyDictionary<string, string?> names, CancellationToken cancellation = default) => ChangeAsync(
        actor,
        NamesKey,
        known => new ReadOptions
        {
            Names = (known?.Names?.Where(pair => !names.ContainsKey(pair.Key)) ?? [])
                .Concat(names.Where(pair => pair is { Key.Length: <= LongestName, Value.Length: <= LongestName }).Select(pair => KeyValuePair.Create(pair.Key, pair.Value!)))
                .TakeLast(MostNames).ToDictionary(),
        },
        cancellation);

    private Task<bool> ChangeAsync(Actor actor, string layout, Func<ReadOptions?, ReadOptions> change, CancellationToken cancellation) => _gate.WriteAsync(
        actor,
        async (db, _) =>
        {
            await db.LockAsync("corrections", cancellation);
            var row = await db.Set<CorrectionRow>().SingleOrDefaultAsync(row => row.Layout == layout, cancellation);
            var options = change(row is null ? null : CorrectionsJson.Read(row.Json));
            if (options == new ReadOptions())
            {
                db.Set<CorrectionRow>().RemoveRange(row is null ? [] : [row]);
                return false;
            }

            // Reading the text back refuses now what could never be opened again.
            var json = CorrectionsJson.Write(CorrectionsJson.Read(CorrectionsJson.Write(options)));
            (row ?? db.Add(new CorrectionRow { Layout = layout, Json = json }).Entity).Json = json;
            return true;
        },
        cancellation);
}

internal sealed class CorrectionRow
{
    public required string Layout { get; init; }

    /// <summary>In the format of <see cref="CorrectionsJson"/>.</summary>
    public required string Json { get; set; }
}

internal sealed class CorrectionConfiguration : IEntityTypeConfiguration<CorrectionRow>
{
    public void Configure(EntityTypeBuilder<CorrectionRow> builder) => builder.ToTable("Corrections").HasKey(row => row.Layout);
}
