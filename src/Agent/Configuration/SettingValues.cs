using System.Globalization;
using Cinefleet.Link;

namespace Cinefleet.Agent.Configuration;

/// <summary>
/// Looks each setting up in the flags, the environment and the file, and gathers every error before it gives up.
/// </summary>
internal sealed class SettingValues
{
    private readonly List<string> errors = [];
    private readonly Dictionary<Setting, SettingValue> file = [];
    private readonly Func<Setting, string?> flags;
    private readonly Func<string, string?> environment;
    private readonly string filePath;

    /// <param name="usualFile">Read if it exists and no other is named.</param>
    public SettingValues(Setting[] known, Func<Setting, string?> flags, Func<string, string?> environment, string usualFile)
    {
        this.flags = flags;
        this.environment = environment;
        var named = Find(Setting.Config)?.Text;
        filePath = named ?? usualFile;
        if (named is not null || File.Exists(usualFile))
        {
            file = SettingsFile.Read(filePath, known, errors);
        }
    }

    /// <exception cref="BadInputException">It is not a number between the two.</exception>
    public static double ParseNumber(string text, double least, double most) =>
        double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, null, out var value)
        && value >= least
        && value <= most
            ? value
            : throw new BadInputException($"'{text}' is not a number from {least} to {most}.");

    /// <exception cref="BadInputException">It is not a whole number between the two.</exception>
    public static int ParseWhole(string text, int least, int most) =>
        int.TryParse(text, out var value) && value >= least && value <= most
            ? value
            : throw new BadInputException($"'{text}' is not a whole number from {least} to {most}.");

    public static bool ParseYesNo(string text) => text.ToLowerInvariant() switch
    {
        "yes" or "true" or "on" => true,
        "no" or "false" or "off" => false,
        _ => throw new BadInputException($"'{text}' is neither yes nor no."),
    };

    public static string ParseId(string text) => text.Length is > 0 and <= 64 && text == text.Trim() && !text.Any(char.IsControl)
        ? text
        : throw new BadInputException("an id has 1 to 64 printable characters, with no space at either end.");

    public string? Variable(string name) => environment(name) is { Length: > 0 } text ? text : null;

    /// <param name="parse">Throws <see cref="BadInputException"/> with the cause. The place is added here.</param>
    public T Get<T>(Setting setting, T fallback, Func<string, T> parse)
    {
        if (Find(setting) is { } value)
        {
            try
            {
                return parse(value.Text);
            }
            catch (BadInputException bad)
            {
                errors.Add($"{value.Place}: {bad.Message}");
            }
        }

        return fallback;
    }

    public T? Require<T>(Setting setting, Func<string, T> parse)
        where T : class
    {
        if (Find(setting) is null)
        {
            errors.Add($"'{setting.Key}' is not set. "
                + $"Give {setting.Flag} {setting.ValueName}, set {setting.Variable}, or add it to {filePath}.");
        }

        return Get<T?>(setting, null, parse);
    }

    public string? PathOf(Setting setting) => Get<string?>(setting, null, text =>
        text.Contains('\0') ? throw new BadInputException("not a path.") : Path.GetFullPath(text, Find(setting)!.Folder));

    public LinkSettings? Link()
    {
        var broker = Get<string?>(Setting.Broker, null, text => LinkSettings.ParseBroker(text).OriginalString);
        var prefix = Get<string?>(Setting.Prefix, null, text => new Topics(text).Prefix);
        try
        {
            // These two have been judged above, and a wrong one is not to be reported twice.
            return LinkSettings.Resolve(
                broker,
                prefix,
                PathOf(Setting.Credentials),
                name => name == Setting.Broker.Variable || name == Setting.Prefix.Variable ? null : environment(name));
        }
        catch (BadInputException bad)
        {
            errors.Add(bad.Message);
            return null;
        }
    }

    /// <exception cref="BadInputException">Lists every error so far.</exception>
    public void ThrowIfBad()
    {
        if (errors.Count > 0)
        {
            throw new BadInputException(string.Join('\n', errors));
        }
    }

    private SettingValue? Find(Setting setting) =>
        flags(setting) is { Length: > 0 } flag ? new(flag, setting.Flag, Environment.CurrentDirectory)
        : Variable(setting.Variable) is { } variable ? new(variable, setting.Variable, Environment.CurrentDirectory)
        : file.GetValueOrDefault(setting);
}
