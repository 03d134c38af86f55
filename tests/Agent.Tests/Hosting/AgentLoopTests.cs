using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Flight;
using Cinefleet.Agent.Hosting;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Hosting;

public sealed class AgentLoopTests
{
    private readonly Aircraft aircraft = new();
    private readonly Inbox inbox = new();
    private readonly AgentLoop loop;

    public AgentLoopTests()
    {
        var agent = new FlightAgent("red", aircraft, new(new MavlinkRig(new(_ => { }))), aircraft, aircraft);
        loop = new(agent, aircraft, inbox, _ => { });
    }

    [Fact]
    public void FlightLogicFails_TheAircraftIsHaltedUntilItRests()
    {
        aircraft.State = new() { Connected = true, Armed = true, Mode = ControlMode.Guided, Velocity = new(10, 0, 0) };
        aircraft.FailingTicks = 1;

        var turns = RunToEnd(stop: false);

        Assert.IsType<InvalidOperationException>(loop.Fault);
        Assert.InRange(aircraft.State.Velocity.Length, 0, 0.5);
        Assert.Equal(turns, aircraft.Halts);
    }

    [Fact]
    public void DriverFailsOnEveryTick_HaltIsStillSentBeforeTheEnd()
    {
        aircraft.State = new() { Connected = true, Armed = true, Mode = ControlMode.Guided, Velocity = new(100, 0, 0) };
        aircraft.FailingTicks = int.MaxValue;

        Assert.InRange(RunToEnd(stop: false), 5, 20);
        Assert.InRange(aircraft.Halts, 5, 20);
    }

    [Fact]
    public void FlightLogicFailsUnderThePilot_NothingIsSent()
    {
        aircraft.State = new() { Connected = true, Armed = true, Mode = ControlMode.Other, Velocity = new(10, 0, 0) };
        aircraft.FailingTicks = 1;

        Assert.Equal(1, RunToEnd(stop: false));
        Assert.Equal(0, aircraft.Halts);
    }

    [Fact]
    public void StoppedOnTheGround_EndsAtOnceAndWithoutFault()
    {
        aircraft.State = new() { Connected = true, OnGround = true };
        Assert.True(loop.Turn(0, stop: false));

        Assert.InRange(RunToEnd(stop: true), 1, 2);
        Assert.Null(loop.Fault);
    }

    [Fact]
    public void FloodOfSightings_LeavesRoomForAnOrder()
    {
        var recall = new DroneCommand("red", new("run", 1, 10), CommandKind.Recall);
        for (var i = 0; i < 100_000; i++)
        {
            inbox.Add(0, new ImageOffset("red", 0, 0));
        }

        inbox.Add(0, recall);

        Assert.InRange(inbox.Count, 1, 5000);
        Message? last = null;
        while (inbox.TryTake(out var arrival))
        {
            last = arrival.Message;
        }

        Assert.Same(recall, last);
    }

    private int RunToEnd(bool stop)
    {
        var turns = 1;
        while (loop.Turn(turns * 0.05, stop))
        {
            Assert.InRange(++turns, 0, 1000);
        }

        return turns;
    }

    /// <summary>Slows down when told to halt, and fails the test on any other command to move.</summary>
    private sealed class Aircraft : IAutopilot, IOutbox, IStateStore
    {
        public VehicleState State { get; set; }

        public int FailingTicks { get; set; }

        public int Halts { get; private set; }

        public void Tick(double nowS)
        {
            if (FailingTicks-- > 0)
            {
                throw new InvalidOperationException("A fault.");
            }
        }

        public CommandResult Halt()
        {
            Halts++;
            State = State with { Velocity = State.Velocity * 0.95 };
            return CommandResult.Sent;
        }

        public IEnumerable<PreflightCheck> Check() => [];

        public bool TryTakeRemark(out (Severity Severity, string Text) remark)
        {
            remark = default;
            return false;
        }

        public byte[]? Load() => null;

        public double CalibrateHeight(double upM) => 0;

        public CommandResult EnterGuided() => throw new InvalidOperationException("Changed the mode.");

        public CommandResult Arm() => throw new InvalidOperationException("Armed.");

        public CommandResult Disarm() => throw new InvalidOperationException("Disarmed.");

        public CommandResult TakeOff(double heightM) => throw new InvalidOperationException("Took off.");

        public CommandResult Fly(in Setpoint setpoint) => throw new InvalidOperationException("Flew on.");

        public CommandResult Land() => throw new InvalidOperationException("Landed.");

        public void Prepare(Site site) { }

        public void RestoreHeightCorrection(double correctionM) { }

        public void CancelCommands() { }

        public CommandResult ResetBattery() => CommandResult.Done;

        public void Send(Message message) { }

        public void Save(byte[] state) { }
    }
}
