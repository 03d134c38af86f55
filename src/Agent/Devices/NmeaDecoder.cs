using Cinefleet.Messages;
using Iot.Device.Nmea0183;
using Iot.Device.Nmea0183.Sentences;

namespace Cinefleet.Agent.Devices;

/// <summary>
/// Turns a receiver's bytes into one fix for each instant. Receivers send their sentences in any order, so a fix goes out
/// as soon as the instant has every kind that the one before it had.
/// </summary>
/// <param name="time">Gives the date for a receiver that sends none.</param>
internal sealed class NmeaDecoder(string targetId, TimeProvider time, Action<TargetFix> found)
{
    private const double DayS = 86400;
    private const double ErrorEstimateHoldS = 3;
    private const int GstNorthSigmaField = 5;
    private const int GstEastSigmaField = 6;

    private NmeaEpoch? epoch;
    private bool sent;
    private bool hadGga;
    private (bool Gga, bool Rmc) expected = (true, true);
    private (double SecondOfDay, double SigmaM)? errorEstimate;
    private double? lastUtcS;

    public NmeaFramer Framer { get; } = new();

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            // An address that starts with P is a maker's own, such as Garmin's PGRMC.
            if (Framer.Push(next) is [not 'P', _, _, _, _, ',', ..] sentence && sentence.AsSpan(2, 3) is "GGA" or "RMC" or "GST")
            {
                Read(new(sentence[0], sentence[1]), sentence[2..5], sentence[6..].Split(','));
            }
        }
    }

    private static double? SecondOfDay(string[] fields) => NmeaEpoch.Number(fields, 0) is >= 0 and < 240000 and var hhmmss
        ? Math.Round((Math.Floor(hhmmss / 10000) * 3600) + (Math.Floor(hhmmss / 100 % 100) * 60) + (hhmmss % 100), 3)
        : null;

    private void Read(TalkerId talker, string kind, string[] fields)
    {
        if (SecondOfDay(fields) is not { } second)
        {
            return;
        }

        if (kind == "GST")
        {
            var northM = NmeaEpoch.Number(fields, GstNorthSigmaField) ?? 0;
            var eastM = NmeaEpoch.Number(fields, GstEastSigmaField) ?? 0;
            errorEstimate = northM > 0 && eastM > 0 ? (second, Math.Max(northM, eastM)) : null;
            return;
        }

        if (epoch?.SecondOfDay != second)
        {
            Begin(second);
        }

        try
        {
            epoch = kind == "GGA"
                ? epoch! with { Gga = new(talker, fields, DateTimeOffset.UnixEpoch) }
                : epoch! with { Rmc = new(talker, fields, DateTimeOffset.UnixEpoch), Velocity = NmeaEpoch.VelocityOf(fields) };
        }
        catch (Exception fault)
            when (fault is FormatException or ArgumentException or OverflowException or InvalidOperationException)
        {
            // The checksum was right and a field is nonsense. The next instant may be better.
            return;
        }

        if ((epoch.Gga is not null || !expected.Gga) && (epoch.Rmc is not null || !expected.Rmc))
        {
            Send(epoch);
        }
    }

    private void Begin(double second)
    {
        if (epoch is not null)
        {
            Send(epoch);

            // Only GGA tells how good a fix is, so one lost GGA must not stop us waiting for the next.
            expected = (epoch.Gga is not null || (expected.Gga && hadGga), epoch.Rmc is not null);
            hadGga = epoch.Gga is not null;
        }

        epoch = new(second);
        sent = false;
    }

    private void Send(NmeaEpoch complete)
    {
        if (sent)
        {
            return;
        }

        var nearS = complete.Rmc is { Valid: true, Status: NavigationStatus.Valid, DateTime.Year: > 1970 } rmc
            ? rmc.DateTime.ToUnixTimeSeconds()
            : lastUtcS ?? time.GetUtcNow().ToUnixTimeSeconds();
        var utcS = complete.SecondOfDay + (DayS * Math.Round((nearS - complete.SecondOfDay) / DayS));
        var statedSigmaM = errorEstimate is var (second, sigmaM)
            && Math.Abs(Math.IEEERemainder(complete.SecondOfDay - second, DayS)) <= ErrorEstimateHoldS
            ? sigmaM
            : (double?)null;
        sent = true;
        if (complete.ToFix(targetId, utcS, statedSigmaM) is { } fix)
        {
            lastUtcS = utcS;
            found(fix);
        }
    }
}
