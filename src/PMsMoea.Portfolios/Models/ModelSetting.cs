namespace PMsMoea.Portfolios.Models;

/// <summary>One setting in words: a single entry, or one for each asset or group.</summary>
/// <param name="Name">What the setting is called.</param>
/// <param name="Entries">Its value.</param>
/// <param name="IsRoutine">True when it is at a default that a reader need not be told.</param>
internal sealed record ModelSetting(string Name, IReadOnlyList<string> Entries, bool IsRoutine = false)
{
    /// <summary>Reads better than the entries one by one, when nothing is being compared.</summary>
    public Func<int, string>? Digest { get; init; }

    /// <summary>What stands between entries, which may hold commas themselves.</summary>
    public string Joint { get; init; } = ", ";

    public string Text(int listed) => Digest?.Invoke(listed) ?? Join(Entries, listed, Joint);

    public string TextBeyond(IReadOnlySet<string> shared, int listed)
    {
        string[] own = [.. Entries.Where(entry => !shared.Contains(entry))];
        var ownText = Join(own, listed, Joint);
        return shared.Count == 0 ? ownText : own.Length == 0 ? $"Only the {shared.Count:N0} in common" : $"{ownText}, besides {shared.Count:N0} in common";
    }

    public static string Join(IReadOnlyList<string> entries, int listed, string joint = ", ") =>
        string.Join(joint, entries.Take(listed)) + (entries.Count > listed ? $" and {entries.Count - listed:N0} more" : "");

    public static ModelSetting One(string name, string text, bool isRoutine = false) => new(name, [text], isRoutine);

    public static ModelSetting Many(string name, string[] entries) => entries.Length > 0 ? new(name, entries) : One(name, "None", isRoutine: true);

    public static ModelSetting Many<T>(string name, IReadOnlyDictionary<string, T>? byAsset, Func<T, string> text)
    {
        var everyOther = byAsset?.Count == 1 ? "Every asset" : "Other assets";
        return Many(name, [.. byAsset?.OrderBy(entry => entry.Key == PortfolioModel.OtherAssets).Select(entry => $"{(entry.Key == PortfolioModel.OtherAssets ? everyOther : entry.Key)} {text(entry.Value)}") ?? []]);
    }
}
