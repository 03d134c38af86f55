using System.Text.RegularExpressions;

namespace Cinefleet.Agent.Configuration;

/// <summary>A setting's text, and where it was written.</summary>
/// <param name="Folder">What a relative path in it starts from.</param>
internal sealed record SettingValue(string Text, string Place, string Folder);

/// <summary>Reads lines of <c>key = value</c>, with <c>#</c> comments.</summary>
internal static partial class SettingsFile
{
    private const string VersionKey = "cinefleet";
    private const int MostCharacters = 1 << 16;

    public static Dictionary<Setting, SettingValue> Read(string path, Setting[] known, List<string> errors)
    {
        Dictionary<Setting, SettingValue> values = [];
        var lines = ReadText(path).ReplaceLineEndings("\n").Split('\n');
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        foreach (var (index, line) in lines.Index().Where(line => line.Item.Trim() is not ("" or ['#', ..])))
        {
            var place = $"{path}:{index + 1}";
            var match = Line().Match(line);
            var key = match.Groups["key"].Value.Replace('_', '-').ToLowerInvariant();
            var text = match.Groups["value"].Value;
            var setting = Array.Find(known, setting => setting.Key == key);
            if (!match.Success)
            {
                // The line is not repeated: it may be a secret in the wrong file.
                errors.Add($"{place}: expected 'key = value'.");
            }
            else if (key == VersionKey)
            {
                if (text != "1")
                {
                    errors.Add($"{place}: this agent reads format 1, not '{text}'.");
                }
            }
            else if (setting is null)
            {
                errors.Add(
                    $"{place}: unknown key '{key}'. The keys are {string.Join(", ", known.Select(setting => setting.Key))}.");
            }
            else if (text.Contains('\uFFFD'))
            {
                errors.Add($"{place}: '{key}' has letters that are not UTF-8. Save the file as UTF-8.");
            }
            else if (text.Length > 0 && !values.TryAdd(setting, new(text, $"{place}: {key}", folder)))
            {
                errors.Add($"{place}: '{key}' is set a second time.");
            }
        }

        return values;
    }

    /// <exception cref="BadInputException">The file cannot be read, or is far too long.</exception>
    public static string ReadText(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[MostCharacters];
            var length = reader.ReadBlock(text);
            return length < text.Length
                ? new(text, 0, length)
                : throw new BadInputException($"{path}: too long for a file of settings.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: cannot be read. {fault.Message}", fault);
        }
    }

    [GeneratedRegex("""^\s*(?<key>[A-Za-z][\w-]*)\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>.*?))\s*((?<=\s)#.*)?$""")]
    private static partial Regex Line();
}
