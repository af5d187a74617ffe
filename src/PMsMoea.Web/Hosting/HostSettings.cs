using System.Net;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Hosting;

/// <summary>How the app is reached, read from the configuration and checked before anything is opened.</summary>
internal sealed record HostSettings
{
    public const string EnvironmentPrefix = "PMSMOEA_";

    public required bool Team { get; init; }

    public required IReadOnlyList<BindingAddress> Urls { get; init; }

    /// <summary>The address that users type, where a proxy makes it differ from the one listened on.</summary>
    public required Uri? PublicUrl { get; init; }

    public required PathString PathBase { get; init; }

    /// <summary>Besides loopback, where forwarding headers are believed from.</summary>
    public required IReadOnlyList<IPNetwork> TrustedProxies { get; init; }

    public static HostSettings From(IConfiguration configuration, ServeOptions options)
    {
        var publicUrl = ReadPublicUrl(configuration["PublicUrl"]);
        var prefix = (configuration["PathBase"] ?? publicUrl?.AbsolutePath ?? "").Trim('/');
        var proxies = (configuration["TrustedProxies"] ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return new HostSettings
        {
            Team = options.Team || ReadTeam(configuration["Team"]),
            Urls = Addresses.Parse(options.Urls ?? configuration["Urls"] ?? Addresses.Default),
            PublicUrl = publicUrl,
            PathBase = prefix.Length == 0 ? PathString.Empty : PathString.FromUriComponent($"/{prefix}"),
            TrustedProxies = [.. proxies.Select(ReadNetwork)],
        };
    }

    /// <summary>The home page as a user would type it, given an address that the server listens on. It ends in a slash.</summary>
    public string HomeUrl(string listeningOn)
    {
        var origin = PublicUrl?.GetLeftPart(UriPartial.Authority) ?? Addresses.Reachable(listeningOn);
        return $"{origin}{PathBase}/";
    }

    /// <summary>A link to send to someone else, who may not reach the server by the address that the sender used.</summary>
    public string LinkTo(string path, string sendersHome) => (PublicUrl is null ? sendersHome : HomeUrl(sendersHome)) + path;

    private static bool ReadTeam(string? text) => text?.Trim().ToUpperInvariant() switch
    {
        null or "" or "FALSE" or "0" => false,
        "TRUE" or "1" => true,
        _ => throw new InputException($"{EnvironmentPrefix}Team is '{text}'. Set it to true or false."),
    };

    private static Uri? ReadPublicUrl(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new InputException($"{EnvironmentPrefix}PublicUrl is '{text}'. Write it like https://tools.example.com/pmsmoea.");
    }

    private static IPNetwork ReadNetwork(string text)
    {
        if (IPAddress.TryParse(text, out var address))
        {
            return new IPNetwork(address, address.GetAddressBytes().Length * 8);
        }

        return IPNetwork.TryParse(text, out var network)
            ? network
            : throw new InputException($"{EnvironmentPrefix}TrustedProxies has '{text}'. List addresses or networks, like 10.0.0.5,172.16.0.0/12.");
    }
}
