using System.Device.I2c;
using Cinefleet.Agent.Devices;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Devices;

public sealed class ServoRigTests
{
    private static readonly ServoGimbal Gimbal = new(
        1, 0x40, Tilt: new(1, 30, -90), Pan: new(0, -90, 90, 500, 2500), Zoom: new(2, 0, 1), Record: new(3, 0, 1),
        Stabilised: true);

    [Theory]
    [InlineData(100, -30, 90, 0, 0, 10, -30)]
    [InlineData(0, -30, 0, -20, 0, 0, -10)]
    [InlineData(-90, -30, 180, 0, 20, 90, -10)]
    public void LeaningAirframe_IsTakenOut(
        double yaw, double pitch, double heading, double noseUp, double roll, double pan, double tilt) =>
        Assert.Equal(0, ServoRig.FromAirframe(new(yaw, pitch), new(heading, noseUp, roll)).DegreesFrom(new(pan, tilt)), 1e-5);

    [Fact]
    public void Commands_BecomePulsesInTheChipsRegisters()
    {
        var chip = new Chip();
        using var board = new ServoBoard(() => chip);
        var rig = new ServoRig(Gimbal, board, () => new(170, -15, 0));

        rig.Point(new Bearing(-145, -60));
        rig.Zoom(0.25);
        rig.Record(true);

        Until(() => chip.Pulses(2000, 1750, 1250, 2000));
        Assert.Equal(Grade.Pass, rig.Check().Grade);
    }

    [Fact]
    public void BusFailsAndRecovers_TheCheckSaysSoAndPulsesReturn()
    {
        var chip = new Chip { Broken = true };
        using var board = new ServoBoard(() => chip);
        var rig = new ServoRig(Gimbal, board, () => default);
        rig.Point(new Bearing(120, 45));

        Until(() => rig.Check() is { Grade: Grade.Fail } check && check.Text.Contains("no acknowledgement"));
        chip.Broken = false;

        Until(() => chip.Pulses(2500, 1000));
    }

    private static void Until(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(60)));

    /// <summary>The PCA9685's registers, as its data sheet lays them out.</summary>
    private sealed class Chip : I2cDevice
    {
        private readonly byte[] registers = new byte[256];
        private int pointer;

        public bool Broken { get; set; }

        public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x40);

        public bool Pulses(params int[] expectedUs) => expectedUs.Index().All(pulse =>
        {
            var first = 6 + (4 * pulse.Index);
            var counts = BitConverter.ToUInt16(registers, first + 2) - BitConverter.ToUInt16(registers, first);
            return Math.Abs((counts * (registers[0xFE] + 1) / 25.0) - pulse.Item) < 8;
        });

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            pointer = Broken ? throw new IOException("no acknowledgement") : buffer[0];
            buffer[1..].CopyTo(registers.AsSpan(pointer));
        }

        public override void Read(Span<byte> buffer) => registers.AsSpan(pointer, buffer.Length).CopyTo(buffer);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Write(writeBuffer);
            Read(readBuffer);
        }
    }
}
