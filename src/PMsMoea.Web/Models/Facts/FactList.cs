using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Models.Fields;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Models.Facts;

/// <summary>One column of a model's facts, as the form shows and edits it.</summary>
internal sealed record FactList(string Name, IReadOnlyDictionary<string, Fact> Facts)
{
    private const int LabelsNamed = 3;

    /// <summary>The form asks for every column at every keystroke, and a column is replaced whole when it changes.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyDictionary<string, Fact>, Names> Indices = [];

    public bool HasLabels => Facts.Values.Any(fact => fact.Label is not null);

    public Fact? this[string asset] => Facts.TryGetValue(Spelling(asset), out var fact) ? fact : null;

    public static IEnumerable<FactList> Of(PortfolioModel model) => model.Attributes?.Select(column => new FactList(column.Key, column.Value)) ?? [];

    /// <summary>It has no facts if the model has no such column, as for beta.</summary>
    public static FactList Of(PortfolioModel model, string attribute) =>
        Of(model).FirstOrDefault(column => column.Is(attribute)) ?? new FactList(attribute, new Dictionary<string, Fact>());

    public bool Is(string attribute) => AssetName.Key(attribute) == AssetName.Key(Name);

    public IEnumerable<string> Lacking(IEnumerable<string> assets) => assets.Where(asset => this[asset] is null);

    public IEnumerable<string> Labels(IEnumerable<string> assets) =>
        assets.Select(asset => this[asset]?.Label).OfType<string>().Distinct().DistinctBy(AssetName.Key).Order(StringComparer.OrdinalIgnoreCase);

    /// <summary>The assets under each label.</summary>
    public IEnumerable<AssetGroup> Groups() => Facts.Where(fact => fact.Value.Label is not null)
        .GroupBy(fact => AssetName.Key(fact.Value.Label!))
        .Select(same => new AssetGroup(same.First().Value.Label!, [.. same.Select(fact => fact.Key)]));

    /// <summary>"Banks, Mines, Ships and 7 more", or "31 to 88".</summary>
    public string Digest(IReadOnlyList<string> assets)
    {
        if (HasLabels)
        {
            string[] labels = [.. Labels(assets)];
            return string.Join(", ", labels.Take(LabelsNamed)) + (labels.Length > LabelsNamed ? $" and {Format.Number(labels.Length - LabelsNamed, 0)} more" : "");
        }

        double[] numbers = [.. assets.Select(asset => this[asset]?.Number).OfType<double>()];
        return numbers.Length == 0 ? "no values" : $"{TypedNumber.Write(numbers.Min(), 1, decimals: 4)} to {TypedNumber.Write(numbers.Max(), 1, decimals: 4)}";
    }

    public FactList With(string asset, Fact? fact)
    {
        var facts = Facts.ToDictionary();
        if (fact is null)
        {
            facts.Remove(Spelling(asset));
        }
        else
        {
            facts[Spelling(asset)] = fact.Value;
        }

        return this with { Facts = facts };
    }

    /// <summary>For codes that look like numbers, such as 45 for a GICS sector.</summary>
    public FactList AsLabels() =>
        this with { Facts = Facts.ToDictionary(fact => fact.Key, fact => fact.Value.Number is double code ? new Fact(TypedNumber.Write(code, 1)) : fact.Value) };

    public PortfolioModel PutIn(PortfolioModel model) =>
        Files.Facts.FactsReader.WithFacts(model, new Dictionary<string, IReadOnlyDictionary<string, Fact>> { [Name] = Facts });

    /// <summary>The model without this column or the limits on it.</summary>
    public PortfolioModel TakeFrom(PortfolioModel model) => model with
    {
        Attributes = model.Attributes?.Where(column => !Is(column.Key)).ToDictionary() is { Count: > 0 } columns ? columns : null,
        Exposures = model.Exposures?.Where(limit => !Is(limit.Attribute)).ToList() is { Count: > 0 } limits ? limits : null,
    };

    private string Spelling(string asset) =>
        !Facts.ContainsKey(asset) && Indices.GetValue(Facts, facts => new Names([.. facts.Keys])) is var names && names.Index.Find(asset) is int found
            ? names.All[found]
            : asset;

    private sealed record Names(string[] All)
    {
        public AssetIndex Index { get; } = new(All);
    }
}
