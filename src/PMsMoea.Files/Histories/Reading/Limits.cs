using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Histories.Reading;

internal static class Limits
{
    public static void Check(string file, int assets, int periods, long room = History.MostValues)
    {
        var limit = assets > History.MostAssets ? $"{History.MostAssets:N0} assets"
            : periods > History.MostPeriods ? $"{History.MostPeriods:N0} periods"
            : (long)assets * periods > room ? "20 million values (assets times periods)" : null;
        if (limit is not null)
        {
            throw new InputException($"{file} has more than the limit of {limit}. Use fewer assets or periods.");
        }
    }
}
