using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Min &lt;= the summed weight of the members &lt;= Max.</summary>
internal sealed record GroupLimit(string Name, bool[] Has, double Min, double Max)
{
    public static GroupLimit For(AssetGroup group, AssetIndex index, int assets)
    {
        var has = new bool[assets];
        foreach (var name in group.Assets)
        {
            if (index.Find(name) is int asset)
            {
                has[asset] = true;
            }
        }

        return new GroupLimit(group.Name, has, group.Min, group.Max);
    }

    [MethodImpl(Hot.Path)]
    public double Weight(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        for (var i = 0; i < assets.Length; i++)
        {
            sum += Has[assets[i]] ? weights[i] : 0;
        }

        return sum;
    }

    public string Describe() =>
        Min > 0 && Max < 1 ? $"'{Name}' ({Wording.Percent(Min)} to {Wording.Percent(Max)})"
        : Min > 0 ? $"'{Name}' (at least {Wording.Percent(Min)})"
        : $"'{Name}' (at most {Wording.Percent(Max)})";
}
