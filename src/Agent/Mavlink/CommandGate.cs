using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// The one way out for everything that moves the aircraft or changes who has it. <see cref="Allows"/> is asked before
/// the first try and before each retry, so nothing lies in wait and takes effect in a different situation.
/// </summary>
internal sealed class CommandGate(VehicleLink link, VehicleMode vehicle) : IVehicleProtocol
{
    /// <summary>It stays on the ground for seconds after accepting a take-off, and a second one restarts that wait.</summary>
    private const double SpoolUpLimitS = 8;

    /// <summary>A command that has left us may take effect, or show in the heartbeat, this much later.</summary>
    private const double EffectLagS = 1;

    /// <summary>A command that is asked for again after this long is a new wish, with no outcome yet.</summary>
    private const double ForgetAfterS = 2;

    private const double HighestTakeOffM = 1e4;
    private const float FullPercent = 100;

    private readonly Wish[] wishes = [.. Enum.GetValues<GatedCommand>().Select(command => new Wish(command))];
    private CopterMode? lastMode;
    private bool leftMoving;

    private enum GatedCommand { EnterGuided, Arm, Disarm, TakeOff, Land, ResetBattery, Fly, Halt }

    public bool MayFly => Allows(GatedCommand.Fly);

    public CommandResult EnterGuided() =>
        Ask(GatedCommand.EnterGuided, new(MavCommand.SetMode, (float)BaseModes.CustomMode, (float)CopterMode.Guided));

    public CommandResult Arm() => Ask(GatedCommand.Arm, new(MavCommand.ArmDisarm, 1));

    public CommandResult Disarm() => Ask(GatedCommand.Disarm, new(MavCommand.ArmDisarm, 0));

    public CommandResult TakeOff(double heightM) => heightM is > 0 and < HighestTakeOffM
        ? Ask(GatedCommand.TakeOff, new(MavCommand.TakeOff, P7: (float)heightM))
        : CommandResult.Denied;

    public CommandResult Land() => Ask(GatedCommand.Land, new(MavCommand.Land));

    /// <param name="monitors">A bit for each battery monitor to reset.</param>
    public CommandResult ResetBattery(int monitors) =>
        Ask(GatedCommand.ResetBattery, new(MavCommand.ResetBattery, monitors, FullPercent));

    public CommandResult Fly(in SetPositionTargetLocalNed target)
    {
        if (!MayFly)
        {
            return CommandResult.HeldBack;
        }

        leftMoving = true;
        link.Writer.Send(target);
        return CommandResult.Sent;
    }

    public CommandResult Halt()
    {
        Withdraw(GatedCommand.TakeOff);
        if (!Allows(GatedCommand.Halt))
        {
            return CommandResult.HeldBack;
        }

        SendStop();
        return CommandResult.Sent;
    }

    /// <summary>A battery's reset goes on: it can override nobody.</summary>
    public void CancelCommands()
    {
        foreach (var wish in wishes)
        {
            if (wish.Command != GatedCommand.ResetBattery)
            {
                Withdraw(wish.Command);
            }
        }
    }

    public void Tick()
    {
        foreach (var wish in wishes)
        {
            if (!Allows(wish.Command))
            {
                Withdraw(wish.Command);
            }
            else if (wish.Request is { } request && link.Commands.IsPending(request))
            {
                wish.UnderWayS = link.NowS;
            }
        }

        // It may hear us though we cannot hear it. Once is enough, and more could reach a pilot who has since taken over.
        if (link.InGap && leftMoving && vehicle.IsGuided)
        {
            SendStop();
        }

        // Our GUIDED crossed a failsafe on the way and cancelled it. It will not act again, so we land in its place.
        if (vehicle.FailsafeActive && vehicle.IsGuided && !vehicle.OnGround && MayStillAct(GatedCommand.EnterGuided))
        {
            Land();
        }
    }

    public void Receive(MavlinkFrame frame)
    {
        // Either our command has worked or someone else has chosen. A retry could only override them.
        if (vehicle.Mode != lastMode)
        {
            lastMode = vehicle.Mode;
            leftMoving = false;
            CancelCommands();
        }
    }

    public void Answered(MavCommandRequest request, MavResult? result)
    {
        foreach (var wish in wishes)
        {
            if (wish.Request == request)
            {
                Conclude(wish, result);
            }
        }
    }

    public void Restarted()
    {
        leftMoving = false;
        CancelCommands();
        Withdraw(GatedCommand.ResetBattery);
    }

    private static string Wording(GatedCommand command) => command switch
    {
        GatedCommand.EnterGuided => "enter GUIDED",
        GatedCommand.TakeOff => "take off",
        GatedCommand.ResetBattery => "reset its battery count",
        _ => command.ToString().ToLowerInvariant(),
    };

    private static bool Undoes(GatedCommand later, GatedCommand earlier) => (later, earlier) is
        (GatedCommand.EnterGuided, GatedCommand.Land)
        or (GatedCommand.Land, GatedCommand.EnterGuided or GatedCommand.Arm or GatedCommand.TakeOff)
        or (GatedCommand.Arm, GatedCommand.Disarm)
        or (GatedCommand.Disarm, GatedCommand.Arm or GatedCommand.TakeOff);

    private bool KnowsVehicle() => link.IsArduCopter && link.KnowsMode;

    private bool Allows(GatedCommand command) => KnowsVehicle() && command switch
    {
        // A failsafe acts only once, so GUIDED would cancel it for good.
        GatedCommand.EnterGuided => !vehicle.FailsafeActive,
        GatedCommand.Arm => vehicle.IsGuided && !vehicle.FailsafeActive,
        GatedCommand.Disarm => vehicle.OnGround && vehicle.Mode is CopterMode.Guided or CopterMode.Land,
        GatedCommand.TakeOff => vehicle.IsGuided && link.Armed && vehicle.OnGround && !vehicle.FailsafeActive,
        GatedCommand.Land => vehicle.IsGuided,

        // In flight, a reset would clear the battery's failsafe.
        GatedCommand.ResetBattery => !link.Armed,

        // On the ground a setpoint lifts nothing, and cancels a take-off.
        GatedCommand.Fly => vehicle.IsGuided && link.Armed && !vehicle.OnGround,
        GatedCommand.Halt => vehicle.IsGuided && link.Armed,
        _ => false,
    };

    private bool Shows(GatedCommand command) => KnowsVehicle() && command switch
    {
        GatedCommand.EnterGuided => vehicle.IsGuided,
        GatedCommand.Arm => link.Armed,
        GatedCommand.Disarm => !link.Armed && !MayStillAct(GatedCommand.Arm),
        GatedCommand.TakeOff => link.Armed && !vehicle.OnGround,
        GatedCommand.Land => vehicle.Mode == CopterMode.Land,
        _ => false,
    };

    private bool MayStillAct(GatedCommand command) => link.NowS - wishes[(int)command].UnderWayS < EffectLagS;

    private CommandResult Ask(GatedCommand command, MavCommandRequest request)
    {
        foreach (var earlier in wishes)
        {
            if (Undoes(command, earlier.Command))
            {
                Withdraw(earlier.Command);
            }
        }

        if (Shows(command) || !Allows(command))
        {
            Withdraw(command);
            return Shows(command) ? CommandResult.Done : CommandResult.HeldBack;
        }

        var wish = wishes[(int)command];
        if (link.NowS - Math.Max(wish.AskedS, wish.UnderWayS) > ForgetAfterS)
        {
            wish.Outcome = CommandResult.Sent;
        }

        wish.AskedS = link.NowS;
        var spoolsUp = command == GatedCommand.TakeOff && link.NowS - wish.AcceptedS < SpoolUpLimitS;
        if (wish.Outcome != CommandResult.Done && !spoolsUp)
        {
            wish.Request = request;
            wish.UnderWayS = link.NowS;
            link.Ask(request);
        }

        return wish.Outcome;
    }

    private void Withdraw(GatedCommand command)
    {
        var wish = wishes[(int)command];
        if (wish.Request is { } request)
        {
            link.Commands.Cancel(request);
            wish.Request = null;
            wish.Outcome = CommandResult.Sent;
            wish.AcceptedS = double.NegativeInfinity;
        }
    }

    private void Conclude(Wish wish, MavResult? result)
    {
        if (result == MavResult.Accepted)
        {
            // Only a reset has no effect that we could wait for.
            wish.Outcome = wish.Command == GatedCommand.ResetBattery ? CommandResult.Done : CommandResult.Sent;
            wish.AcceptedS = link.NowS;
            return;
        }

        wish.Outcome = result is null ? CommandResult.TimedOut : CommandResult.Denied;
        link.Remarks.Add(link.NowS, Severity.Warning, result is { } refusal
            ? $"The autopilot refused to {Wording(wish.Command)} ({refusal.ToString().ToUpperInvariant()})"
            : $"The autopilot did not answer the command to {Wording(wish.Command)}");
    }

    private void SendStop()
    {
        const Ignored VelocityOnly = Ignored.Position | Ignored.Acceleration | Ignored.Yaw;
        leftMoving = false;
        link.Writer.Send(link.EmptySetpoint() with { Ignored = VelocityOnly });
    }

    /// <summary>What was last asked of one command, and what came of it.</summary>
    private sealed class Wish(GatedCommand command)
    {
        public GatedCommand Command => command;

        public MavCommandRequest? Request { get; set; }

        public CommandResult Outcome { get; set; }

        public double AskedS { get; set; } = double.NegativeInfinity;

        public double UnderWayS { get; set; } = double.NegativeInfinity;

        public double AcceptedS { get; set; } = double.NegativeInfinity;
    }
}
