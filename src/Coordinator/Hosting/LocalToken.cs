using Cinefleet.Coordinator.Broker;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>The operator's password on loopback. It is kept, so that an open page still commands after a restart.</summary>
internal static class LocalToken
{
    public static string Load()
    {
        var token = Authenticator.NewPassword();
        var folder = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        var path = Path.Combine(folder, "cinefleet", "operator-token");
        try
        {
            if (File.Exists(path) && File.ReadAllText(path).Trim() is var kept
                && kept.Length == token.Length && kept.All(char.IsAsciiHexDigit))
            {
                return kept;
            }

            if (Path.IsPathRooted(path))
            {
                SecretFile.Write(path, token);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // With no home to keep it in, it lasts for this run.
        }

        return token;
    }
}
