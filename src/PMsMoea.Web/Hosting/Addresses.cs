using System.Net;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Hosting;

/// <summary>Where the app listens.</summary>
internal static class Addresses
{
    public const string Default = "http://localhost:5080";

    public static IReadOnlyList<BindingAddress> Parse(string urls)
    {
        var each = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return each.Length > 0 ? [.. each.Select(ParseOne)] : throw NotAnAddress(urls);
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>An address that stands for every interface cannot be opened in a browser.</summary>
    public static string Reachable(string listeningOn) =>
        BindingAddress.Parse(listeningOn) is { Host: "[::]" or "0.0.0.0" or "*" or "+" } any ? $"{any.Scheme}://localhost:{any.Port}" : listeningOn;

    public static InputException NotPersonal(object address) => new(
        $"Without --team there is no sign-in, so the app will not listen on {address}, which other machines could reach. " +
        $"Add --team, or use a loopback address such as {Default}.");

    private static BindingAddress ParseOne(string url)
    {
        BindingAddress address;
        try
        {
            address = BindingAddress.Parse(url);
        }
        catch (FormatException)
        {
            throw NotAnAddress(url);
        }

        // Kestrel reads a mistyped port as part of the host's name, and then listens on every interface.
        var hostIsValid = address.IsUnixPipe || address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;
        if (address.Scheme is not ("http" or "https") || !hostIsValid || address.Port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw NotAnAddress(url);
        }

        if (address.PathBase.Length > 0)
        {
            throw new InputException($"'{url}' has a path. Leave it out of --urls, and set PMSMOEA_PathBase={address.PathBase} instead.");
        }

        if (address is { Host: "localhost", Port: 0 })
        {
            throw new InputException("To listen on any free port, use http://127.0.0.1:0 rather than localhost.");
        }

        return address;
    }

    private static InputException NotAnAddress(string url) => new($"'{url}' is not an address to listen on. Write it like {Default}.");
}
