using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>The autopilot's polygon fence, and its side of the upload.</summary>
internal sealed class SimulatedFence(CopterSetup setup, FrameWriter writer)
{
    private readonly List<MissionItemInt> received = [];
    private List<(bool KeepIn, Zone Outline, double RadiusM)> shapes = [];
    private int expected;
    private (Flat Centre, double RadiusM) clear;

    public bool Enabled { get; set; }

    public bool Forbids(Flat place)
    {
        if (!Enabled || place.DistanceTo(clear.Centre) < clear.RadiusM)
        {
            return false;
        }

        var roomM = double.PositiveInfinity;
        foreach (var (keepIn, outline, radiusM) in shapes)
        {
            roomM = Math.Min(roomM, (outline.OutsideOutlineM(place) - radiusM) * (keepIn ? -1 : 1));
        }

        clear = (place, roomM);
        return roomM < 0;
    }

    public void Begin(MavlinkFrame frame)
    {
        expected = frame.Read<MissionCount>().Count;
        received.Clear();
        Continue(frame);
    }

    public void Take(MavlinkFrame frame)
    {
        if (frame.Read<MissionItemInt>() is var item && item.Sequence == received.Count && received.Count < expected)
        {
            received.Add(item);
            Continue(frame);
        }
        else
        {
            writer.Send(new MissionAck(frame.System, frame.Component, MissionResult.InvalidSequence, MissionType.Fence));
        }
    }

    private void Continue(MavlinkFrame frame)
    {
        if (expected * 8 > setup.FenceStorageBytes)
        {
            expected = 0;
            writer.Send(new MissionAck(frame.System, frame.Component, MissionResult.NoSpace, MissionType.Fence));
        }
        else if (received.Count < expected)
        {
            writer.Send(new MissionRequest((ushort)received.Count, frame.System, frame.Component, MissionType.Fence));
        }
        else
        {
            writer.Send(new MissionAck(frame.System, frame.Component, Store(), MissionType.Fence));
        }
    }

    private MissionResult Store()
    {
        List<(bool, Zone, double)> read = [];
        var bytes = 4;
        for (var i = 0; i < received.Count;)
        {
            var first = received[i];
            var round = first.Command is MavCommand.KeepInCircle or MavCommand.KeepOutCircle;
            var count = round ? 1 : (int)first.P1;
            if ((!round && count < 3) || count > received.Count - i)
            {
                return MissionResult.Error;
            }

            var corners = received.GetRange(i, count)
                .Select(item => setup.Frame.ToLocal(new(item.LatE7 * 1e-7, item.LonE7 * 1e-7)).Flat);
            read.Add(
                (first.Command is MavCommand.KeepInCircle or MavCommand.KeepInVertex, new("", [.. corners], []),
                    round ? first.P1 : 0));
            i = i + count;
            bytes = bytes + (round ? 13 : 2 + (8 * count));
        }

        if (bytes > setup.FenceStorageBytes)
        {
            return MissionResult.Error;
        }

        shapes = read;
        clear = default;
        return MissionResult.Accepted;
    }
}
