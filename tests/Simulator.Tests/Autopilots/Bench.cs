using System.Globalization;
using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Autopilots;

/// <summary>The agent's driver wired to an aircraft, on virtual time.</summary>
internal sealed class Bench : IDisposable
{
    public const double StepS = 0.05;

    public static readonly LocalFrame Frame = new(new(37.2004, -5.8809, 30));
    public static readonly Drone Red = new("red", "pit", 12, 900, 1, Agility.Stock, default);
    public static readonly CopterSetup Usual = new(Frame, Red, new(20, -10, 0));

    private readonly CopterSetup setup;
    private readonly ArduPilotOptions? options;
    private readonly List<string> remarks = [];

    public Bench(
        CopterSetup? setup = null, Airspace? airspace = null, ArduPilotOptions? options = null,
        Func<CopterSetup, Action<ReadOnlySpan<byte>>, IAircraft>? aircraft = null)
    {
        (this.setup, this.options) = (setup ?? Usual, options);
        Site = new(this.setup.Frame, airspace ?? Airspace.Open, Margins.Safe, this.setup.Drone, [this.setup.Pad]);
        aircraft ??= (copter, send) => new SimulatedCopter(copter, send);
        Aircraft = aircraft(this.setup, bytes => Driver!.Receive(NowS, LosesReply(new(bytes)) ? [] : bytes));
        (Driver, Rig) = NewDriver();
    }

    public Site Site { get; }

    public IAircraft Aircraft { get; }

    public SimulatedCopter Copter => (SimulatedCopter)Aircraft;

    public ArduPilot Driver { get; private set; }

    public MavlinkRig Rig { get; private set; }

    public double NowS { get; private set; }

    public VehicleState State => Driver.State;

    public AircraftTruth Truth => Aircraft.Truth;

    public Func<MavlinkFrame, bool> LosesRequest { get; set; } = _ => false;

    public Func<MavlinkFrame, bool> LosesReply { get; set; } = _ => false;

    /// <summary>Every command that the driver sent, lost or not.</summary>
    public List<CommandLong> Commands { get; } = [];

    public List<string> Remarks
    {
        get
        {
            while (Driver.TryTakeRemark(out var remark))
            {
                remarks.Add(remark.Text);
            }

            return remarks;
        }
    }

    /// <summary>The usual aircraft, but for parameters such as "FS_THR_ENABLE 1, FS_OPTIONS 20".</summary>
    public static CopterSetup With(string parameters) => Usual with
    {
        Parameters = parameters.Split(", ", StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split(' '))
            .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture)),
    };

    public PreflightCheck Check(string name) => Driver.Check().Single(check => check.Name == name);

    public void Dispose() => (Aircraft as IDisposable)?.Dispose();

    public void RestartDriver() => (Driver, Rig) = NewDriver();

    public void Run(double forS, Action<double>? each = null)
    {
        for (var step = 0; step < Math.Round(forS / StepS); step++)
        {
            each?.Invoke(step * StepS);
            NowS += StepS;
            Aircraft.Step(NowS);
            Driver.Tick(NowS);
        }
    }

    /// <returns>The seconds that it took.</returns>
    public double Until(Func<bool> done, Action? each = null, double withinS = 60)
    {
        var beganS = NowS;
        while (!done())
        {
            Assert.True(NowS - beganS < withinS, $"Still waiting. {State}; {string.Join("; ", Remarks)}");
            Run(StepS, _ => each?.Invoke());
        }

        return NowS - beganS;
    }

    public Bench Ready()
    {
        Until(() => State.Position is not null && Driver.Check().All(check => check.Grade != Grade.Fail));
        Run(2);
        Driver.CalibrateHeight(Truth.Position.Up);
        return this;
    }

    public Bench Armed()
    {
        Ready();
        Until(() => State.Mode == ControlMode.Guided, () => Driver.EnterGuided());
        Until(() => State.Armed, () => Driver.Arm());
        return this;
    }

    public Bench Hovering(double heightM = 10)
    {
        var topM = Armed().Truth.Position.Up + heightM;
        Until(() => Truth.Position.Up > topM - 0.1, () => Driver.TakeOff(heightM));
        Run(2);
        return this;
    }

    public void Land() => Until(() => !State.Armed, () => Driver.Land());

    /// <returns>The greatest true distance from the path, once <paramref name="joinS"/> have passed.</returns>
    public double Follow(double forS, Func<double, Enu> path, double joinS = 0)
    {
        var worstM = 0.0;
        Run(forS, t =>
        {
            worstM = Math.Max(worstM, t < joinS ? 0 : Truth.Position.DistanceTo(path(t)));
            Driver.Fly(new(MotionState.Through(path(t - StepS), path(t), path(t + StepS), StepS), 0, 0));
        });
        return worstM;
    }

    private (ArduPilot, MavlinkRig) NewDriver()
    {
        var driver = new ArduPilot(Send, options);
        driver.Prepare(Site);
        return (driver, new(driver));
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        var frame = new MavlinkFrame(bytes);
        if (frame.Id == MessageId.CommandLong)
        {
            Commands.Add(frame.Read<CommandLong>());
        }

        Aircraft.Receive(NowS, LosesRequest(frame) ? [] : bytes);
    }
}
