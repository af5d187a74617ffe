using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using PMsMoea.Portfolios;

namespace PMsMoea.Workspace.Accounts;

/// <summary>Tokens for links and scripts. With 256 random bits there is nothing to guess, so a plain hash is enough to store.</summary>
internal static class Secrets
{
    private const int MostDays = 3650;

    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string token) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    /// <summary>Null days is never.</summary>
    public static DateTime? Expiry(DateTime now, int? days) => days switch
    {
        null => null,
        >= 1 and <= MostDays => now.AddDays(days.Value),
        _ => throw new InputException($"Choose from 1 to {MostDays} days, or no expiry.", "days"),
    };
}
