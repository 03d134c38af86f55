using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Cinefleet.Coordinator.Broker;

/// <summary>A production's own certificate authority, and the server certificate that it signs.</summary>
internal static class Certificates
{
    private const int AuthorityYears = 20;
    private const int SerialBytes = 16;

    /// <summary>A companion computer with no clock battery may be some way behind.</summary>
    private static readonly TimeSpan Backdating = TimeSpan.FromDays(60);

    /// <summary>Apple's browsers refuse a server certificate that lasts more than 825 days.</summary>
    private static readonly TimeSpan ServerLife = TimeSpan.FromDays(730);

    public static X509Certificate2 NewAuthority(string prefix, DateTimeOffset now)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request =
            Request($"Cinefleet authority {prefix[..Math.Min(prefix.Length, 24)]} {RandomNumberGenerator.GetHexString(8)}", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        return request.CreateSelfSigned(now - Backdating, now.AddYears(AuthorityYears));
    }

    /// <param name="hosts">The names and addresses by which clients will reach the server.</param>
    public static X509Certificate2 NewServer(X509Certificate2 authority, IEnumerable<string> hosts, DateTimeOffset now)
    {
        const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
        var names = new SubjectAlternativeNameBuilder();
        foreach (var host in hosts)
        {
            if (IPAddress.TryParse(host, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(host);
            }
        }

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = Request("Cinefleet ground", key);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(ServerAuthentication)], critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        var from = now - Backdating > authority.NotBefore ? now - Backdating : authority.NotBefore;
        using var signed = request.Create(authority, from, now + ServerLife, RandomNumberGenerator.GetBytes(SerialBytes));
        return signed.CopyWithPrivateKey(key);
    }

    public static string[] HostsOf(X509Certificate2 server) =>
    [
        .. server.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .SelectMany(
                names => names.EnumerateDnsNames().Concat(names.EnumerateIPAddresses().Select(address => address.ToString()))),
    ];

    private static CertificateRequest Request(string name, ECDsa key)
    {
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(name);
        var request = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }
}
