using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Least &lt;= the number of assets whose pieces have these tags &lt;= Most.</summary>
internal readonly record struct CountLimit(Tags Tags, int Least, int Most);
