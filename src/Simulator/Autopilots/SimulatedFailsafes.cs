using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>
/// The battery, radio and fence failsafes, as their parameters set them. Each acts once, when its cause arises.
/// </summary>
internal sealed class SimulatedFailsafes(
    Dictionary<string, double> tuning, FlightController controller, Action<TextSeverity, string> say)
{
    private const double RadioTimeoutS = 1;
    private const int ContinueInGuided = 1 << 2;

    private readonly double lowMah = tuning["BATT_LOW_MAH"];
    private readonly double criticalMah = tuning["BATT_CRT_MAH"];
    private BatteryFailsafeStage batteryLevel;
    private double radioHeardS;

    private enum BatteryFailsafeStage { Good, Low, Critical }

    public bool BatteryStands => batteryLevel != BatteryFailsafeStage.Good;

    public bool RadioStands { get; private set; }

    public bool FenceStands { get; private set; }

    /// <summary>The latest that changed the mode.</summary>
    public FailsafeKind Acted { get; set; }

    public void ClearBattery() => batteryLevel = BatteryFailsafeStage.Good;

    public void WatchBattery(double nowS, double leftMah)
    {
        var level = leftMah < criticalMah ? BatteryFailsafeStage.Critical
            : leftMah < lowMah ? BatteryFailsafeStage.Low
            : BatteryFailsafeStage.Good;
        if (controller.Armed && level > batteryLevel)
        {
            batteryLevel = level;
            say(TextSeverity.Warning, "Battery Failsafe");
            var action = tuning[level == BatteryFailsafeStage.Low ? "BATT_FS_LOW_ACT" : "BATT_FS_CRT_ACT"];
            Act(nowS, FailsafeKind.Battery, action, land: 1, brake: 7);
        }
    }

    public void WatchRadio(double nowS, bool inRange)
    {
        radioHeardS = inRange ? nowS : radioHeardS;
        var lost = nowS - radioHeardS > RadioTimeoutS && tuning["FS_THR_ENABLE"] != 0;
        if (lost && !RadioStands && controller.Armed)
        {
            say(TextSeverity.Warning, "Radio Failsafe");
            var continues = controller.Mode == CopterMode.Guided && ((int)tuning["FS_OPTIONS"] & ContinueInGuided) != 0;
            var landsForBattery = controller.Mode == CopterMode.Land && BatteryStands;
            Act(nowS, FailsafeKind.Radio, continues || landsForBattery ? 0 : tuning["FS_THR_ENABLE"], land: 3, brake: 7);
        }

        RadioStands = lost;
    }

    public void WatchFence(double nowS, bool breached)
    {
        if (breached && !FenceStands && controller.Armed)
        {
            say(TextSeverity.Notice, "Polygon fence breached");
            Act(nowS, FailsafeKind.Fence, tuning["FENCE_ACTION"], land: 2, brake: 4);
        }

        FenceStands = breached;
    }

    // Each parameter numbers its actions in its own way. Those that are not named here all fly home.
    private void Act(double nowS, FailsafeKind kind, double action, int land, int brake)
    {
        if (action == 0 || controller.Disarm())
        {
            return;
        }

        Acted = kind;
        if (action == land && kind != FailsafeKind.Fence)
        {
            controller.LandAfterPause(nowS);
        }
        else
        {
            controller.SetMode(nowS, action == land ? CopterMode.Land : action == brake ? CopterMode.Brake : CopterMode.Rtl);
        }
    }
}
