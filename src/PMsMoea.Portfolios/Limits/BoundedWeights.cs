using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Brings the weights of a set that the mandate admits within their floors and caps, to a total of 1. One thread's own.</summary>
internal sealed class BoundedWeights(Mandate mandate)
{
    private const double Rounding = 1e-12;

    private readonly double[] _floors = new double[mandate.MaxHeld];
    private readonly double[] _caps = new double[mandate.MaxHeld];

    [MethodImpl(Hot.Path)]
    public void Project(Candidate portfolio)
    {
        var assets = portfolio.Assets;
        for (var i = 0; i < assets.Length; i++)
        {
            (_floors[i], _caps[i]) = (mandate.Floors[assets[i]], mandate.Caps[assets[i]]);
        }

        Budget.Project(portfolio.Weights, _floors, _caps);
    }

    /// <summary>Like <see cref="Project"/>, but if the rest have room it leaves alone the weights that sit on a floor, a cap or a holding.</summary>
    [MethodImpl(Hot.Path)]
    public void Restore(Candidate portfolio, double[] holdings)
    {
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        double least = 0, most = 0;
        for (var i = 0; i < assets.Length; i++)
        {
            var (floor, cap) = (mandate.Floors[assets[i]], mandate.Caps[assets[i]]);
            var weight = weights[i] = Vectors.Clamp(weights[i], floor, cap);
            (_floors[i], _caps[i]) = weight == floor || weight == cap || weight == holdings[assets[i]] ? (weight, weight) : (floor, cap);
            (least, most) = (least + _floors[i], most + _caps[i]);
        }

        if (least <= 1 + Rounding && most >= 1 - Rounding)
        {
            Budget.Project(weights, _floors, _caps);
        }
        else
        {
            Project(portfolio);
        }
    }
}
