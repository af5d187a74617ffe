using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Limits;

/// <summary>What a part of the model is given to state its limits with.</summary>
/// <param name="model">The model whose limits these are.</param>
/// <param name="assets">The assets that weights go by.</param>
/// <param name="holdings">What is held of each now.</param>
internal sealed class MandateDraft(PortfolioModel model, IReadOnlyList<string> assets, double[] holdings)
{
    private readonly List<Limit> _limits = [];

    public IReadOnlyList<string> Assets { get; } = assets;

    public double[] Holdings { get; } = holdings;

    public AssetIndex Index { get => field ??= new AssetIndex(Assets); init; }

    public WeightBounds Bounds => field ??= new WeightBounds(model, Assets, Index);

    public List<string> Warnings { get; init; } = [];

    /// <summary>How many holdings outside the universe are sold.</summary>
    public int SoldOutside { get; init; }

    /// <summary>False where the assets are only those of some orders, so that one which is missing is no fault of the model.</summary>
    public bool IsWholeUniverse { get; init; } = true;

    /// <summary>Each asset's beta to the benchmark, or null where there are no returns to measure it on.</summary>
    public Func<double[]?> Betas { get; init; } = () => null;

    public void Add(Limit limit) => _limits.Insert(_limits.FindLastIndex(earlier => earlier.Stage <= limit.Stage) + 1, limit);

    /// <summary>A coefficient for each asset, and 0 for cash.</summary>
    public double[] Row(Func<int, double> coefficientOf)
    {
        var row = new double[Assets.Count + (model.HasCashAsset ? 1 : 0)];
        for (var asset = 0; asset < Assets.Count; asset++)
        {
            row[asset] = coefficientOf(asset);
        }

        return row;
    }

    /// <summary>Names outside the universe are passed over.</summary>
    public double[] Row(IEnumerable<KeyValuePair<string, double>> byName)
    {
        var row = Row(_ => 0);
        foreach (var (name, value) in byName)
        {
            if (Index.Find(name) is int asset)
            {
                row[asset] = value;
            }
        }

        return row;
    }

    /// <summary>1 for each of these assets and 0 for the rest.</summary>
    public double[] Members(IEnumerable<string> names) => Row(names.Select(name => KeyValuePair.Create(name, 1.0)));

    /// <summary>Has every part of the model add its limits.</summary>
    public Mandate Finish()
    {
        foreach (var part in ModelParts.All)
        {
            part.Compile(model, this);
        }

        var widest = new Piece(model.AllowsShorts ? -1 : 0, 1);
        return new Mandate(Assets, _limits, widest, model.HasCashAsset ? new Piece(0, model.Cash?.Max > 0 ? CashBuffer.MostCash : 0) : null);
    }
}
