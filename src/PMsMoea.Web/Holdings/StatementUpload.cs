using PMsMoea.Files;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Holdings;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Histories;

namespace PMsMoea.Web.Holdings;

/// <summary>A statement while it is being corrected, with what the team has corrected in others like it.</summary>
/// <param name="store">Null where the editor stands outside a workspace, and nothing is remembered.</param>
internal sealed class StatementUpload(SourceFile file, IReadOnlyList<string> assets, CorrectionStore? store, Actor? actor)
{
    private IReadOnlyDictionary<string, string> _names = new Dictionary<string, string>();
    private string? _layout;

    public HoldingsAttempt Attempt { get; private set; } = null!;

    /// <summary>The corrections, with only those of the remembered names that this statement uses.</summary>
    public ReadOptions Options { get; private set; } = new();

    public bool IsRemembered { get; private set; }

    private bool CanRemember => store is not null && actor is { CanCreate: true };

    public async Task OpenAsync()
    {
        _names = store is null || actor is null ? _names : await store.GetNamesAsync(actor);
        await ReadAsync(new ReadOptions());
        _layout = Attempt.File.LayoutKey;
        if (_layout is not null && store is not null && actor is not null && await store.FindAsync(actor, _layout) is { } known)
        {
            await ReadAsync(known);
        }

        IsRemembered = Options != new ReadOptions();
    }

    public async Task CorrectAsync(ReadOptions options)
    {
        await ReadAsync(options);
        IsRemembered = false;
        if (Attempt.Reading is not null && _layout is not null && CanRemember)
        {
            // Next month the same number may be another table, since empty sections come and go.
            await store!.RememberAsync(actor!, _layout, options with { Names = null, Table = Attempt.File.Tables.Count > 1 ? null : options.Table });
        }
    }

    public async Task MapAsync(IReadOnlyDictionary<string, string> names)
    {
        _names = names.Concat(_names).DistinctBy(pair => pair.Key).ToDictionary();
        Options = Options with { Names = names.Concat(Options.Names ?? new Dictionary<string, string>()).DistinctBy(pair => pair.Key).ToDictionary() };
        await RememberAsync(names.Select(pair => (pair.Key, (string?)pair.Value)));
    }

    public async Task ForgetAsync()
    {
        var used = Options.Names?.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase) ?? [];
        await RememberAsync(_names.Keys.Where(used.Contains).Select(name => (name, (string?)null)));
        _names = _names.Where(pair => !used.Contains(pair.Key)).ToDictionary();
        if (_layout is not null && CanRemember)
        {
            await store!.RememberAsync(actor!, _layout, new ReadOptions());
        }

        await ReadAsync(new ReadOptions());
    }

    private async Task ReadAsync(ReadOptions options)
    {
        Attempt = await Task.Run(() => HoldingsReader.Attempt(file, assets, options with { Names = _names }));
        Options = options with { Names = Attempt.Reading?.Mapped is { Count: > 0 } mapped ? mapped : null };
        await RememberAsync(Attempt.Reading?.Codes.Where(code => !_names.ContainsKey(code.Key)).Select(code => (code.Key, (string?)code.Value)) ?? []);
    }

    private Task RememberAsync(IEnumerable<(string Name, string? Asset)> names) =>
        CanRemember && names.ToDictionary() is { Count: > 0 } changed ? store!.MapNamesAsync(actor!, changed) : Task.CompletedTask;
}
