using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;

namespace Cinefleet.Link;

/// <summary>Not a record, so that printing it or anything that holds it never shows the password.</summary>
internal sealed class Login(string user, string password)
{
    public string User => user;

    public string Password => password;
}

/// <summary>Where the broker is, and how to be let in.</summary>
/// <param name="Broker"><c>mqtt://host:port</c>, or <c>mqtts://</c> for TLS.</param>
/// <param name="Authority">The only certificates to trust. Null for the system's.</param>
internal sealed record LinkSettings(Uri Broker, Topics Topics, Login? Login = null, X509Certificate2Collection? Authority = null)
{
    public const int PlainPort = 1883;
    public const int TlsPort = 8883;

    public ILinkTap? Tap { get; init; }

    public bool UsesTls => Broker.Scheme == "mqtts";

    public int Port => Broker.Port > 0 ? Broker.Port : UsesTls ? TlsPort : PlainPort;

    /// <summary>
    /// Takes each setting from its argument, or else from the environment (<c>CINEFLEET_BROKER</c>, <c>_PREFIX</c>,
    /// <c>_CREDENTIALS</c>, <c>_USER</c>, <c>_PASSWORD</c>, <c>_CA</c>), or else from the credentials file.
    /// </summary>
    /// <exception cref="BadInputException">Says which setting is wrong, and never repeats a secret.</exception>
    public static LinkSettings Resolve(
        string? broker = null, string? prefix = null, string? credentialsFile = null, Func<string, string?>? environment = null)
    {
        var path = credentialsFile ?? Variable("CREDENTIALS");
        var file = path is null ? [] : ReadCredentials(path);
        var user = Variable("USER") ?? file.GetValueOrDefault("user");
        var password = Variable("PASSWORD") ?? file.GetValueOrDefault("password");
        if (user is null != password is null)
        {
            throw new BadInputException("A user and a password go together: set both CINEFLEET_USER and CINEFLEET_PASSWORD.");
        }

        var authorityPath = Variable("CA");
        var authority = authorityPath is null ? file.GetValueOrDefault("ca") : ReadText(authorityPath);
        return new(
            ParseBroker(broker ?? Variable("BROKER") ?? file.GetValueOrDefault("broker") ?? $"{IPAddress.Loopback}"),
            new(prefix ?? Variable("PREFIX") ?? file.GetValueOrDefault("prefix") ?? Topics.DefaultPrefix),
            user is null ? null : new(user, password!),
            authority is null ? null : ParseAuthority(authority, authorityPath ?? path!));

        string? Variable(string name) =>
            (environment ?? Environment.GetEnvironmentVariable)($"CINEFLEET_{name}") is { Length: > 0 } value ? value : null;
    }

    public static Uri ParseBroker(string address)
    {
        if (address.Contains('@'))
        {
            throw new BadInputException("A broker's address must not hold a user or password. Put them in a credentials file.");
        }

        return Uri.TryCreate(address.Contains("://") ? address : $"mqtt://{address}", UriKind.Absolute, out var uri)
            && uri is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery: "/" or "" }
                ? uri
                : throw new BadInputException(
                    $"'{address}' is not a broker's address. Write mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS.");
    }

    private static Dictionary<string, string?> ReadCredentials(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(ReadText(path));
            var json = document.RootElement;
            string[] keys = ["broker", "prefix", "user", "password", "ca"];
            return json.Number("cinefleet") == 1 && json.Text("user") is not null && json.Text("password") is not null
                ? keys.ToDictionary(key => key, key => json.Text(key))
                : throw new BadInputException(
                    $"{path}: a credentials file needs \"cinefleet\": 1, a \"user\" and a \"password\".");
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The parser's own message may quote the password.
            var line = fault is JsonException { LineNumber: { } index } ? $":{index + 1}" : "";
            throw new BadInputException($"{path}{line}: not a credentials file. 'cinefleet credentials' makes them.");
        }
    }

    private static X509Certificate2Collection ParseAuthority(string pem, string source)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(pem);
        }
        catch (CryptographicException fault)
        {
            throw new BadInputException($"{source}: the certificate is damaged.", fault);
        }

        return certificates.Count > 0 ? certificates : throw new BadInputException($"{source}: holds no PEM certificate.");
    }

    private static string ReadText(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: cannot be read. {fault.Message}", fault);
        }
    }
}
