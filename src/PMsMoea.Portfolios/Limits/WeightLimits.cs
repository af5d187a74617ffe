using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Each asset's largest weight.</summary>
internal sealed record WeightCaps(string Key, double[] Caps) : Limit(Key)
{
    public override Stage Stage => Stage.Weights;

    public override string Describe() =>
        Caps.AsSpan().ContainsAnyExcept(Caps[0]) ? "the assets' caps" : $"at most {Wording.Percent(Caps[0])} each";

    public override void AddTo(ProblemDraft draft)
    {
        for (var asset = 0; asset < Caps.Length; asset++)
        {
            draft.Forbid(asset, Caps[asset], double.PositiveInfinity);
        }
    }

    public override void Check(Standing portfolio, double slack, List<Breach> breaches)
    {
        for (var asset = 0; asset < Caps.Length; asset++)
        {
            if (portfolio.Weights[asset] > Caps[asset] + slack)
            {
                breaches.Add(Breach.OfRange("", portfolio.Assets[asset], portfolio.Weights[asset], 0, Caps[asset], slack)!);
            }
        }
    }
}

/// <summary>Each asset's least weight, if it is held.</summary>
internal sealed record WeightFloors(string Key, double[] Floors) : Limit(Key)
{
    public override Stage Stage => Stage.Weights;

    public override string Describe() =>
        Floors.AsSpan().ContainsAnyExcept(Floors[0]) ? "the assets' floors" : $"at least {Wording.Percent(Floors[0])} of each asset held";

    public override void AddTo(ProblemDraft draft)
    {
        for (var asset = 0; asset < Floors.Length; asset++)
        {
            draft.Forbid(asset, 0, Floors[asset]);
        }
    }

    public override void Check(Standing portfolio, double slack, List<Breach> breaches)
    {
        for (var asset = 0; asset < Floors.Length; asset++)
        {
            if (portfolio.Weights[asset] > 0 && portfolio.Weights[asset] < Floors[asset] - slack)
            {
                breaches.Add(Breach.OfRange("", portfolio.Assets[asset], portfolio.Weights[asset], Floors[asset], 1, slack)!);
            }
        }
    }
}

/// <summary>An asset that must be held, at no less than its floor.</summary>
internal sealed record RequiredAsset(string Name, int Asset, double Floor) : Limit("bounds")
{
    public override Stage Stage => Stage.Weights;

    public override string Describe() => $"at least {Wording.Percent(Floor)} of the required '{Name}'";

    public override void AddTo(ProblemDraft draft) => draft.Forbid(Asset, double.NegativeInfinity, Floor);

    public override void Check(Standing portfolio, double slack, List<Breach> breaches)
    {
        if (portfolio.Weights[Asset] <= 0)
        {
            breaches.Add(new Breach($"'{Name}' is required, but not held.", $"{Name} is required, but the orders leave none of it.", Urgency.Missing));
        }
    }
}
