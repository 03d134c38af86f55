using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Cinefleet.Link;

namespace Cinefleet.Coordinator.Broker;

/// <summary>A production's certificates, and one file for each login. Deleting a login's file revokes it.</summary>
internal sealed class CredentialsFolder(string path)
{
    private static readonly string[] Loopback = ["localhost", "127.0.0.1", "::1"];

    public string Root { get; } = Path.GetFullPath(path);

    public string CoordinatorFile => FileOf(new(Role.Coordinator));

    public string FileOf(Account account) => PathOf($"{account.User}.json");

    public string PathOf(string name) => Path.Combine(Root, name);

    public static LinkSettings Read(string file) => LinkSettings.Resolve(credentialsFile: file, environment: _ => null);

    public Login[] ReadLogins() =>
    [
        .. Directory.EnumerateFiles(Root, "*.json").Order(StringComparer.Ordinal).Select(file =>
            Read(file).Login is { Password.Length: > 0 } login && Account.Named(login.User) is not null
                ? login
                : throw new BadInputException(
                    $"{file}: needs a password, and a user such as operator, viewer, drone-ID or beacon-ID.")),
    ];

    public X509Certificate2 ReadServerCertificate() => ReadCertificate("server");

    /// <summary>Makes what is missing. The authority and every password are kept, so no device needs its file again.</summary>
    /// <param name="hosts">More names for the server's certificate.</param>
    public void Issue(IEnumerable<Account> accounts, Uri broker, Topics topics, string[] hosts, DateTimeOffset now)
    {
        Directory.CreateDirectory(Root);
        var logins = ReadLogins()
            .Concat(accounts.Select(account => new Login(account.User, Authenticator.NewPassword())))
            .DistinctBy(login => login.User)
            .ToArray();
        using var authority =
            File.Exists(PathOf("ca.crt")) ? ReadCertificate("ca") : Save("ca", Certificates.NewAuthority(topics.Prefix, now));
        using var old = File.Exists(PathOf("server.crt")) ? ReadServerCertificate() : null;
        string[] names = [.. hosts, .. old is null ? [] : Certificates.HostsOf(old), .. Loopback];
        Save("server", Certificates.NewServer(authority, names.Distinct(), now)).Dispose();
        foreach (var login in logins)
        {
            var file = new JsonObject
            {
                ["cinefleet"] = 1,
                ["broker"] = broker.ToString().TrimEnd('/'),
                ["prefix"] = topics.Prefix,
                ["user"] = login.User,
                ["password"] = login.Password,
                ["ca"] = authority.ExportCertificatePem(),
            };
            SecretFile.Write(FileOf(Account.Named(login.User)!), $"{file}\n");
        }

        MosquittoFiles.Write(this, logins, topics, broker.Port, onlyLoopback: !names.Except(Loopback).Any());
    }

    private X509Certificate2 Save(string name, X509Certificate2 certificate)
    {
        using var key = certificate.GetECDsaPrivateKey()!;
        SecretFile.Write(PathOf($"{name}.key"), $"{key.ExportPkcs8PrivateKeyPem()}\n");
        File.WriteAllText(PathOf($"{name}.crt"), $"{certificate.ExportCertificatePem()}\n");
        return certificate;
    }

    private X509Certificate2 ReadCertificate(string name)
    {
        try
        {
            return X509Certificate2.CreateFromPemFile(PathOf($"{name}.crt"), PathOf($"{name}.key"));
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                $"{PathOf(name)}.crt and {name}.key cannot be read as a certificate and its key. {fault.Message}", fault);
        }
    }
}
