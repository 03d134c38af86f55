using System.Globalization;
using Cinefleet.Agent.Devices;

namespace Cinefleet.Agent.Configuration;

internal static class ServoSettings
{
    private const int ShortestUs = 400;
    private const int LongestUs = 2600;

    /// <summary>Null after an error, which <paramref name="values"/> then holds.</summary>
    public static ServoGimbal? Read(SettingValues values)
    {
        HashSet<int> used = [];
        var bus = values.Get(Setting.ServoBus, 1, text => SettingValues.ParseWhole(text, 0, 255));
        var address = values.Get(Setting.ServoAddress, 0x40, ParseAddress);
        var tilt = values.Require(Setting.ServoTilt, text => Parse(text, hasAngles: true, used));
        var pan = values.Get<Servo?>(Setting.ServoPan, null, text =>
            Parse(text, hasAngles: true, used) is var servo && servo.From * servo.To < 0
                ? servo
                : throw new BadInputException("a pan must reach both sides of the nose, as in '0 -90 90'."));
        var zoom = values.Get<Servo?>(Setting.ServoZoom, null, text => Parse(text, hasAngles: false, used));
        var record = values.Get<Servo?>(Setting.ServoRecord, null, text => Parse(text, hasAngles: false, used));
        var stabilised = values.Get(Setting.ServoStabilised, false, SettingValues.ParseYesNo);
        return tilt is null ? null : new(bus, address, tilt, pan, zoom, record, stabilised);
    }

    private static int ParseAddress(string text) =>
        int.TryParse(text.Replace("0x", "", StringComparison.OrdinalIgnoreCase), NumberStyles.HexNumber, null, out var address)
        && address is >= 0x40 and <= 0x7F
            ? address
            : throw new BadInputException($"'{text}' is not a PCA9685's address, which is from 0x40 to 0x7f.");

    private static Servo Parse(string text, bool hasAngles, HashSet<int> usedChannels)
    {
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var needed = hasAngles ? 3 : 1;
        if (words.Length != needed && words.Length != needed + 2)
        {
            throw new BadInputException(
                $"expected CHANNEL{(hasAngles ? " FROM_DEG TO_DEG" : "")}, and perhaps the two pulses in microseconds.");
        }

        var servo = new Servo(
            SettingValues.ParseWhole(words[0], 0, ServoBoard.Channels - 1),
            hasAngles ? SettingValues.ParseNumber(words[1], -180, 180) : 0,
            hasAngles ? SettingValues.ParseNumber(words[2], -180, 180) : 1);
        if (words.Length > needed)
        {
            servo = servo with
            {
                FromUs = SettingValues.ParseWhole(words[^2], ShortestUs, LongestUs),
                ToUs = SettingValues.ParseWhole(words[^1], ShortestUs, LongestUs),
            };
        }

        return servo.From == servo.To || servo.FromUs == servo.ToUs
                ? throw new BadInputException("the servo's two ends must differ.")
            : usedChannels.Add(servo.Channel) ? servo
            : throw new BadInputException($"channel {servo.Channel} already has another servo.");
    }
}
