using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Brings the weights of a set that the mandate admits within their floors and caps, to a total of 1. One thread's own.</summary>
internal sealed class BoundedWeights(Mandate mandate)
{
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
}
