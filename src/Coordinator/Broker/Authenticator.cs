using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Cinefleet.Link;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Broker;

/// <summary>The way that a client came in.</summary>
internal enum ListenerKind
{
    /// <summary>MQTT over TCP, which no web page can speak.</summary>
    Mqtt,

    /// <summary>HTTP, and MQTT over WebSocket.</summary>
    Web,

    /// <summary>The coordinator's own links. It has no TLS, so it takes no login that is good anywhere else.</summary>
    Inner,
}

/// <summary>Says who a client is.</summary>
/// <param name="admitsStrangers">For a coordinator on loopback with no credentials.</param>
internal sealed class Authenticator(IReadOnlyList<Login> logins, bool admitsStrangers)
{
    private const int PasswordDigits = 40;

    public Login InnerLogin { get; } = new(new Account(Role.Coordinator).User, NewPassword());

    /// <summary>160 random bits, so guessing is hopeless and needs no rate limit.</summary>
    public static string NewPassword() => RandomNumberGenerator.GetHexString(PasswordDigits, lowercase: true);

    /// <summary>Null for a client to be refused.</summary>
    public Account? Identify(ListenerKind listenerKind, string? user, string? password)
    {
        if (admitsStrangers && listenerKind != ListenerKind.Inner && string.IsNullOrEmpty(user))
        {
            return new(listenerKind == ListenerKind.Web ? Role.Viewer : Role.Local);
        }

        var login = (listenerKind == ListenerKind.Inner ? [InnerLogin] : logins).FirstOrDefault(known => known.User == user);
        return login is not null && CryptographicOperations.FixedTimeEquals(Digest(login.Password), Digest(password ?? ""))
            ? Account.Named(login.User)
            : null;
    }

    /// <summary><see cref="Role.Operator"/>, <see cref="Role.Viewer"/> or null, by the request's Basic authorization.</summary>
    public Role? RoleOf(HttpContext context) =>
        AccountOf(context) is { Role: Role.Operator or Role.Viewer } account ? account.Role : null;

    /// <summary>By the request's Basic authorization.</summary>
    public Account? AccountOf(HttpContext context)
    {
        var header = context.Request.Headers.Authorization.ToString();
        return header.Length == 0 ? Identify(ListenerKind.Web, null, null)
            : ReadBasic(header) is [[_, ..] user, var password] ? Identify(ListenerKind.Web, user, password)
            : null;
    }

    private static string[] ReadBasic(string header)
    {
        var bytes = new byte[header.Length];
        return AuthenticationHeaderValue.TryParse(header, out var parsed)
            && parsed.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(parsed.Parameter ?? "", bytes, out var length)
                ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)
                : [];
    }

    private static byte[] Digest(string password) => SHA256.HashData(Encoding.UTF8.GetBytes(password));
}
