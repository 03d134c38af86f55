using System.Security.Cryptography;
using Cinefleet.Link;

namespace Cinefleet.Coordinator.Broker;

/// <summary>Sets up Mosquitto 2 to admit and refuse what the embedded broker does.</summary>
internal static class MosquittoFiles
{
    public static void Write(CredentialsFolder folder, Login[] logins, Topics topics, int port, bool onlyLoopback)
    {
        SecretFile.Write(folder.PathOf("mosquitto.passwd"), string.Concat(logins.Select(PasswordLine)));
        SecretFile.Write(folder.PathOf("mosquitto.acl"), string.Join("\n", logins.Select(login => AccessLines(login, topics))));
        SecretFile.Write(folder.PathOf("mosquitto.conf"), $"""
            # Made by 'cinefleet credentials', which writes it afresh each time. Run: mosquitto -c mosquitto.conf

            # Started as root, Mosquitto becomes this user, who must be able to read the files below.
            user {Environment.UserName}

            listener {port}{(onlyLoopback ? " 127.0.0.1" : "")}
            cafile {folder.PathOf("ca.crt")}
            certfile {folder.PathOf("server.crt")}
            keyfile {folder.PathOf("server.key")}

            allow_anonymous false
            password_file {folder.PathOf("mosquitto.passwd")}
            acl_file {folder.PathOf("mosquitto.acl")}

            max_packet_size {MqttSession.MaxPacketBytes}
            set_tcp_nodelay true

            # Every client says again what matters when it reconnects.
            persistence false

            """);
    }

    /// <summary>Mosquitto's PBKDF2 format. The passwords are random, so more rounds would buy nothing.</summary>
    private static string PasswordLine(Login login)
    {
        const int Rounds = 101;
        const int SaltBytes = 12;
        var salt = RandomNumberGenerator.GetBytes(SaltBytes);
        var hash = Rfc2898DeriveBytes.Pbkdf2(login.Password, salt, Rounds, HashAlgorithmName.SHA512, SHA512.HashSizeInBytes);
        return $"{login.User}:$7${Rounds}${Convert.ToBase64String(salt)}${Convert.ToBase64String(hash)}\n";
    }

    private static string AccessLines(Login login, Topics topics)
    {
        var rights = TopicRights.Of(Account.Named(login.User)!, topics);
        return string.Concat(
        [
            $"user {login.User}\n",
            .. rights.Read.Select(filter => $"topic read {filter}\n"),
            .. rights.Write.Select(filter => $"topic write {filter}\n"),
        ]);
    }
}
