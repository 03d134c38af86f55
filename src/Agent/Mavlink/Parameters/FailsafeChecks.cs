using Cinefleet.Agent.Autopilot;
using Cinefleet.Fleet;
using Cinefleet.Messages;
using Cinefleet.Safety;
using static Cinefleet.Agent.Mavlink.Parameters.CopterParameters;

namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>A failsafe may only hold the aircraft or take it straight down, and the battery's must be able to act.</summary>
internal static class FailsafeChecks
{
    private const string FliesOff = "that failsafe could take it through other drones' air";

    // Each parameter numbers its actions in its own way.
    private const int Off = 0;
    private const int Land = 1;
    private const int Brake = 7;
    private const int RadioLand = 3;
    private const int StationLand = 5;
    private const int EstimatorLandInAnyMode = 3;
    private const int FenceLand = 2;
    private const int FenceBrake = 4;
    private const int AdsbReport = 1;

    private const int ContinueInGuided = 1 << 2;
    private const double StockEstimatorThreshold = 0.8;
    private const int VoltageOnlyMonitor = 3;
    private const int AnalogMonitor = 4;
    private const int UsualStationId = 255;

    /// <summary>A failsafe's landing hovers for this long first.</summary>
    private const double PauseS = 4;

    public static PreflightCheck Of(ParameterValues values, Site? site, byte systemId)
    {
        var findings = new ParameterFindings(values);
        Battery(findings, site);
        Radio(findings);
        findings.Require(StationAction, action => action is Off or StationLand or Brake, FliesOff, Brake);
        if (values[StationAction] > Off)
        {
            findings.Advise(
                StationId, id => id != systemId, "the agent's heartbeat hides the loss of a ground station", UsualStationId);
        }

        findings.Require(
            EstimatorThreshold, threshold => threshold > 0, "it carries on with a bad position", StockEstimatorThreshold);
        findings.Require(
            EstimatorAction, action => action is Land or EstimatorLandInAnyMode, "with no position it would drift away", Land);
        findings.Require(DeadReckoningAction, action => action is Off or Land, FliesOff, Land);
        findings.Require(FenceAction, action => action is Off or FenceLand or FenceBrake, FliesOff, FenceBrake);
        if (values.Has(AdsbAction))
        {
            findings.Require(AdsbAction, action => action is Off or AdsbReport, FliesOff, AdsbReport);
        }

        return findings.ToCheck("failsafes", "The battery, radio and estimator failsafes can act, and none leaves the spot");
    }

    private static void Radio(ParameterFindings findings)
    {
        const string CarriesOn = "it carries on when the safety pilot's radio is lost";
        findings.Require(RadioAction, action => action is Off or RadioLand or Brake, FliesOff, Brake);
        if (findings.Values[RadioAction] is not null)
        {
            findings.Advise(RadioAction, action => action != Off, CarriesOn, Brake);
        }

        findings.Advise(
            FailsafeOptions, options => ((int)options & ContinueInGuided) == 0, CarriesOn,
            (int)(findings.Values[FailsafeOptions] ?? 0) & ~ContinueInGuided);
    }

    private static void Battery(ParameterFindings findings, Site? site)
    {
        var values = findings.Values;
        var main = BatteryMonitors[0];
        findings.Require(main.Type, type => type is not (Off or VoltageOnlyMonitor), "nothing counts the charge", AnalogMonitor);
        if (!values.Has(main.CriticalAction))
        {
            return;
        }

        // A critical level that does not land would also keep the low one from acting later.
        findings.Require(main.CriticalAction, action => action == Land, "an empty battery must land it where it is", Land);
        foreach (var monitor in BatteryMonitors.Where(monitor => values.Has(monitor.LowAction)))
        {
            findings.Require(monitor.LowAction, action => action is Off or Land or Brake, FliesOff, Off);
            if (monitor != main)
            {
                findings.Require(monitor.CriticalAction, action => action is Off or Land or Brake, FliesOff, Land);
            }
        }

        if (values[CapacityMah] is > 0 and var capacityMah)
        {
            Thresholds(findings, site, capacityMah);
        }
        else
        {
            findings.Fail("BATT_CAPACITY is 0 or could not be read. Set it to the pack's real mAh");
        }
    }

    // Voltages do not count: we do not know the pack's cells, and the stock 10.5 V never comes on four or six.
    private static void Thresholds(ParameterFindings findings, Site? site, double capacityMah)
    {
        const string Early = "it would act before the agent has brought the aircraft home";
        var values = findings.Values;
        var margins = site?.Margins ?? Margins.Safe;
        var leastMah = Math.Round(capacityMah * SafetyContract.FailsafeCharge(margins));
        var mostMah = site is null ? capacityMah : capacityMah * SafetyContract.LandingCharge(margins);
        var lowAction = values[BatteryMonitors[0].LowAction];
        var lowLandsAtMah = lowAction == Land ? values[LowMah] ?? 0 : 0;
        var landsAtMah = Math.Max(values[CriticalMah] ?? 0, lowLandsAtMah);

        // The bench does not know the mission's reserve, so there any threshold will do.
        findings.Require(
            CriticalMah, _ => site is null ? landsAtMah > 0 : landsAtMah >= leastMah,
            "if the agent dies, the aircraft hovers until too little is left to come down", leastMah);
        findings.Require(CriticalMah, mah => mah <= mostMah, Early, leastMah);
        if (lowAction == Off)
        {
            findings.Advise(LowMah, mah => mah <= mostMah, "it would report a failsafe on an ordinary flight", 0);
        }
        else
        {
            findings.Require(LowMah, mah => mah <= mostMah, Early, 0);
        }

        if (site is not null && landsAtMah >= leastMah)
        {
            Descent(findings, site, site.Drone.EnduranceS * landsAtMah / capacityMah);
        }
    }

    // A short battery or a small reserve is the mission's choice, and no threshold below the reserve can mend it.
    private static void Descent(ParameterFindings findings, Site site, double leftS)
    {
        const double StockLandMps = 0.5;
        const double StockSlowsAtM = 10;
        const string Slow = "a failsafe's landing would take too long";
        var values = findings.Values;
        findings.Require(LandSpeed, speedMps => speedMps > 0, Slow, StockLandMps);
        findings.Require(LandSpeedHigh, speedMps => speedMps >= 0, Slow, 0);
        findings.Require(LandSlowsAt, heightM => heightM >= 0, Slow, StockSlowsAtM);
        if (site.HighestM <= 0 || values[LandSpeed] is not (> 0 and var slowMps) || values[LandSlowsAt] is not { } slowsAtM)
        {
            return;
        }

        var fastMps = Math.Max(slowMps, (values[LandSpeedHigh] > 0 ? values[LandSpeedHigh] : values[DescentSpeed]) ?? 0);
        var slowM = Math.Min(site.HighestM, slowsAtM);
        var downS = PauseS + ((site.HighestM - slowM) / fastMps) + (slowM / slowMps);
        if (downS > leftS)
        {
            findings.Warn(
                $"The battery failsafe leaves {leftS:0} s, and its landing from {site.HighestM:0} m takes {downS:0} s. "
                + $"Raise the mission's reserve, or {values.ReadingOf(LandSpeed)?.Name.Text}");
        }
    }
}
