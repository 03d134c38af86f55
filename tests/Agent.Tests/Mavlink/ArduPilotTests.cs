using System.Text;
using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Tests.Mavlink.Codec;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Mavlink;

/// <summary>The driver against single frames. Simulator.Tests flies it.</summary>
public sealed class ArduPilotTests
{
    private static readonly Heartbeat Copter =
        new(CopterMode.Guided, VehicleType.Hexarotor, AutopilotType.ArduPilot, BaseModes.CustomMode, SystemState.Standby);
    private static readonly Heartbeat Station =
        new(default, VehicleType.GroundStation, AutopilotType.None, default, SystemState.Active);

    private static readonly Heartbeat ArmedCopter = Copter with { BaseMode = BaseModes.CustomMode | BaseModes.Armed };

    private readonly List<byte[]> sent = [];
    private ArduPilot driver;
    private double nowS;

    public ArduPilotTests() => driver = Driver(new());

    [Fact]
    public void ItSpeaks_AsTheVehiclesOwnCompanion()
    {
        driver.Receive(0, Frames.Of(Station, 255, Components.GroundStation));
        Hear(Copter, system: 7);

        Assert.NotEmpty(sent);
        Assert.All(sent, frame => Assert.Equal((7, 191), (new MavlinkFrame(frame).System, new MavlinkFrame(frame).Component)));
    }

    [Fact]
    public void HeartbeatsOfOtherVehiclesAndComponents_ChangeNothing()
    {
        driver = Driver(new() { SystemId = 2 });
        var other = Copter with { CustomMode = CopterMode.Rtl, BaseMode = BaseModes.Armed };

        Hear(other, system: 1);
        Assert.False(driver.State.Connected);

        Hear(Copter, system: 2);
        Hear(other, system: 1);
        Hear(other, system: 2, component: Components.Camera);
        Assert.Equal((true, ControlMode.Guided, false), (driver.State.Connected, driver.State.Mode, driver.State.Armed));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 12)]
    public void APlaneOrAnotherFirmware_IsNeverCommanded(byte type, byte firmware)
    {
        Hear(Copter with { Type = (VehicleType)type, Autopilot = (AutopilotType)firmware, CustomMode = 0 });
        driver.EnterGuided();
        driver.Arm();

        Assert.DoesNotContain(sent, frame => new MavlinkFrame(frame).Id != MessageId.Heartbeat);
        Assert.Equal(new("autopilot", Grade.Fail, "The autopilot is not ArduCopter"), Assert.Single(driver.Check()));
    }

    [Fact]
    public void WithAKey_OnlySignedFramesAreBelievedAndAllOursAreSigned()
    {
        var key = Signing.KeyFrom("take one");
        var autopilot = new Signing(key);
        driver = Driver(new() { SigningKey = key });

        driver.Receive(0, Frames.Of(Copter));
        Assert.Equal("The autopilot's messages are not signed with our key", Assert.Single(driver.Check()).Text);

        driver.Receive(0, Frames.Of(Copter, signing: autopilot));
        Hear(Copter with { CustomMode = CopterMode.Land });
        Assert.Equal((true, ControlMode.Guided), (driver.State.Connected, driver.State.Mode));
        Assert.All(sent, frame => Assert.True(autopilot.Accepts(new(frame))));
    }

    [Fact]
    public void BytesAtTheWrongBaudRate_AreNamedAsSuch()
    {
        driver.Receive(0, new Random(1).GetItems<byte>([0x00, 0x80, 0xF8, 0xFE], 2000));

        Assert.Contains("baud rate", Assert.Single(driver.Check()).Text);
    }

    [Fact]
    public void AnUnansweredCommand_IsTriedFiveTimesAndThenReported()
    {
        Hear(Copter);
        driver.Arm();
        Pass(6);

        Assert.Equal([0, 1, 2, 3, 4], Sent(MavCommand.ArmDisarm).Select(command => command.Confirmation));
        Assert.Equal([(Severity.Warning, "The autopilot did not answer the command to arm")], Remarks());
    }

    [Fact]
    public void AnAnswerToSomeoneElse_DoesNotEndTheRetries()
    {
        Hear(Copter);
        driver.Arm();
        Hear(new CommandAck(MavCommand.ArmDisarm, MavResult.Accepted, 0, 0, 255, Components.GroundStation));
        Pass(1);
        Hear(new CommandAck(MavCommand.ArmDisarm, MavResult.Accepted, 0, 0, 1, Components.Companion));
        Pass(5);

        Assert.Equal(2, Sent(MavCommand.ArmDisarm).Count);
    }

    [Fact]
    public void ACommandFromBeforeTheLinkWasLost_IsNotSentAfterIt()
    {
        Hear(Copter);
        driver.Arm();
        driver.Tick(nowS += 3.1);
        Assert.False(driver.State.Connected);

        Pass(5);

        Assert.Single(Sent(MavCommand.ArmDisarm));
    }

    [Theory]
    [InlineData("arm")]
    [InlineData("disarm")]
    [InlineData("take off")]
    [InlineData("land")]
    [InlineData("reset")]
    public void AfterAGap_NothingIsSentOrRetriedUntilAHeartbeatComes(string name)
    {
        var (heartbeat, kind, ask) = Command(name);
        Hear(heartbeat);
        Hear(new ExtendedSysState(0, LandedState.OnGround));
        Assert.Equal(CommandResult.Sent, ask());

        for (var tick = 0; tick < 40; tick++)
        {
            driver.Tick(nowS += 0.05);
        }

        Hear(default(Attitude));
        Assert.Equal(CommandResult.HeldBack, ask());
        Assert.Single(Sent(kind));

        Hear(heartbeat);
        Assert.Equal(CommandResult.Sent, ask());
        Assert.Equal(2, Sent(kind).Count);
    }

    [Theory]
    [InlineData("arm")]
    [InlineData("disarm")]
    [InlineData("take off")]
    [InlineData("land")]
    public void OnceThePilotHasIt_NothingIsSentOrRetried(string name)
    {
        var (heartbeat, kind, ask) = Command(name);
        Hear(heartbeat);
        Hear(new ExtendedSysState(0, LandedState.OnGround));
        ask();

        for (var tick = 0; tick < 100; tick++)
        {
            Hear(heartbeat with { CustomMode = CopterMode.Loiter });
            Assert.Equal(CommandResult.HeldBack, ask());
        }

        Assert.Single(Sent(kind));
    }

    [Fact]
    public void AskingAgain_GivesTheLatestOutcome_AndALaterWishStartsAfresh()
    {
        Hear(Copter);
        Assert.Equal(CommandResult.Sent, driver.Arm());
        Hear(new CommandAck(MavCommand.ArmDisarm, MavResult.Failed, 0, 0, 1, Components.Companion));
        Assert.Equal(CommandResult.Denied, driver.Arm());

        Pass(3);
        Assert.Equal(CommandResult.Sent, driver.Arm());
        Pass(4);
        Assert.Equal(CommandResult.TimedOut, driver.Arm());

        Hear(new CommandAck(MavCommand.ArmDisarm, MavResult.Accepted, 0, 0, 1, Components.Companion));
        Assert.Equal(CommandResult.Sent, driver.Arm());
        Hear(ArmedCopter);
        Assert.Equal(CommandResult.Done, driver.Arm());
    }

    [Fact]
    public void ADisarmJustAfterAnArming_IsSentThoughTheHeartbeatStillSaysDisarmed()
    {
        Hear(Copter);
        Assert.Equal(CommandResult.Done, driver.Disarm());
        driver.Arm();

        Assert.Equal(CommandResult.Sent, driver.Disarm());
        Assert.Equal([1, 0], Sent(MavCommand.ArmDisarm).Select(command => command.P1));
    }

    [Fact]
    public void InFlight_ItNeitherDisarmsNorResetsTheBattery()
    {
        Hear(ArmedCopter);
        Hear(new ExtendedSysState(0, LandedState.InAir));

        Assert.Equal((CommandResult.HeldBack, CommandResult.HeldBack), (driver.Disarm(), driver.ResetBattery()));
        Assert.Empty(Sent(MavCommand.ArmDisarm).Concat(Sent(MavCommand.ResetBattery)));
    }

    [Fact]
    public void WhileAFailsafeStands_GuidedIsNeverEntered()
    {
        var loitering = ArmedCopter with { CustomMode = CopterMode.Loiter };
        Hear(loitering);
        driver.EnterGuided();

        for (var tick = 0; tick < 100; tick++)
        {
            Hear(loitering with { SystemStatus = SystemState.Critical });
            Assert.Equal((true, CommandResult.HeldBack), (driver.State.FailsafeActive, driver.EnterGuided()));
        }

        Assert.Single(Sent(MavCommand.SetMode));
        Hear(loitering);
        Assert.Equal((false, CommandResult.Sent), (driver.State.FailsafeActive, driver.EnterGuided()));
    }

    [Fact]
    public void AHandBackThatCrossesAFailsafe_EndsInALanding()
    {
        Hear(ArmedCopter with { CustomMode = CopterMode.Loiter });
        driver.EnterGuided();

        Hear(ArmedCopter with { CustomMode = CopterMode.Land, SystemStatus = SystemState.Critical });
        Hear(ArmedCopter with { SystemStatus = SystemState.Critical });

        Assert.Single(Sent(MavCommand.Land));
    }

    [Fact]
    public void Texts_ComeWholeCleanGradedAndOnce()
    {
        const string Long = "PreArm: Battery 1 below minimum arming capacity, so change it before you fly";
        Hear(Copter);

        Hear(Text(TextSeverity.Critical, Long[..50], id: 9));
        Hear(Text(TextSeverity.Critical, Long[50..], id: 9, chunk: 1));
        Hear(Text(TextSeverity.Info, "EKF3 IMU0 is using GPS"));
        Hear(Text(TextSeverity.Emergency, "Crash:\nDisarming"));
        Hear(Text(TextSeverity.Emergency, "Crash:\nDisarming"));
        Hear(Text(TextSeverity.Warning, new('x', 50), id: 10));
        Pass(2);

        Assert.Equal(
            [(Severity.Warning, Long), (Severity.Alarm, "Crash: Disarming"), (Severity.Warning, new('x', 50))], Remarks());
    }

    [Fact]
    public void WellFramedNonsense_NeverThrowsNorReachesTheStateOrASetpoint()
    {
        var (random, rig) = (new Random(3), new MavlinkRig(driver));
        var vehicle = new FrameWriter(1, Components.Autopilot, bytes => driver.Receive(nowS, bytes));
        driver.Prepare(new(
            new(new(37, -5)), Airspace.Open, Margins.Safe, new("red", "pit", 10, 600, 1, Agility.Stock, default), [Enu.Zero]));
        for (var i = 0; i < 30_000; i++)
        {
            var layout = Layout.All[random.Next(Layout.All.Count)];
            layout.Send(
                vehicle, random.GetItems<byte>([0, 0, 0, 1, 0x3F, 0x7F, 0x80, 0xFF, (byte)random.Next(256)], layout.Size));

            // Enough sense to keep it flying.
            vehicle.Send(Copter with { BaseMode = BaseModes.Armed });
            if (random.Next(3) == 0)
            {
                vehicle.Send(new GpsGlobalOrigin(370_000_000, -50_000_000, 0));
                vehicle.Send(new EkfStatusReport(0, 0, 0, 0, 0, (EstimatorFlags)0x3F));
                vehicle.Send(default(LocalPositionNed));
            }

            driver.Tick(nowS += 0.01);
            driver.Fly(new(MotionState.Still(new(1, 2, 3)), 0, 0));
            var state = driver.State;
            Assert.True((state.Position ?? default).IsFinite
                && state.Velocity.IsFinite
                && double.IsFinite(state.HeadingDeg + (state.UtcS ?? 0)));
            Assert.InRange(state.Battery ?? 0, 0, 1);
            Assert.True(double.IsFinite(rig.PanLimitDeg) && driver.Check().Any());
        }

        var setpoints = sent.Where(frame => new MavlinkFrame(frame).Id == MessageId.SetPositionTargetLocalNed)
            .Select(frame => new MavlinkFrame(frame).Read<SetPositionTargetLocalNed>()).ToList();
        Assert.InRange(setpoints.Count(setpoint => setpoint.Ignored == Ignored.None), 5000, 30_000);
        Assert.DoesNotContain(setpoints, setpoint => !setpoint.Position.IsFinite || !float.IsFinite(setpoint.YawRad));
    }

    private static StatusText Text(TextSeverity severity, string text, ushort id = 0, byte chunk = 0)
    {
        var bytes = default(TextChunk);
        Encoding.UTF8.GetBytes(text, bytes);
        return new(severity, bytes, id, chunk);
    }

    private ArduPilot Driver(ArduPilotOptions options) => new(bytes => sent.Add(bytes.ToArray()), options);

    private (Heartbeat Before, MavCommand Kind, Func<CommandResult> Ask) Command(string name) => name switch
    {
        "arm" => (Copter, MavCommand.ArmDisarm, driver.Arm),
        "disarm" => (ArmedCopter, MavCommand.ArmDisarm, driver.Disarm),
        "take off" => (ArmedCopter, MavCommand.TakeOff, () => driver.TakeOff(5)),
        "land" => (ArmedCopter, MavCommand.Land, driver.Land),
        _ => (Copter, MavCommand.ResetBattery, driver.ResetBattery),
    };

    private void Hear<T>(T message, byte system = 1, byte component = Components.Autopilot)
        where T : unmanaged, IPayload
    {
        driver.Receive(nowS += 0.05, Frames.Of(message, system, component));
        driver.Tick(nowS);
    }

    private void Pass(double forS)
    {
        for (var untilS = nowS + forS; nowS < untilS;)
        {
            Hear(Copter);
        }
    }

    private List<CommandLong> Sent(MavCommand kind) =>
    [
        .. sent.Where(frame => new MavlinkFrame(frame).Id == MessageId.CommandLong)
            .Select(frame => new MavlinkFrame(frame).Read<CommandLong>()).Where(command => command.Command == kind),
    ];

    private List<(Severity, string)> Remarks()
    {
        List<(Severity, string)> remarks = [];
        while (driver.TryTakeRemark(out var remark))
        {
            remarks.Add(remark);
        }

        return remarks;
    }
}
