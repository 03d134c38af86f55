using System.Text.Json;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Link;
using Prometheus;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>The coordinator's figures in Prometheus's text format, read afresh for each scrape.</summary>
internal static class GroundMetrics
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    public static Task WriteAsync(CoordinatorHost host, Stream output, CancellationToken stop)
    {
        var registry = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(registry);
        var now = host.Control.Look();
        AddMission(metrics, now.Mission);
        AddDrones(metrics, now.Drones);
        AddBroker(metrics, host.Broker);
        metrics.CreateGauge("cinefleet_healthy", "1 while /healthz is well.").Set(host.Troubles().Length == 0 ? 1 : 0);
        metrics.CreateCounter("cinefleet_internal_faults_total", "Steps of mission control that threw.").IncTo(
            host.Control.Faults);
        metrics.CreateGauge("process_resident_memory_bytes", "Resident memory.").Set(Environment.WorkingSet);
        metrics.CreateCounter("process_cpu_seconds_total", "User and system time.").IncTo(
            Environment.CpuUsage.TotalTime.TotalSeconds);
        var dropped =
            metrics.CreateCounter("cinefleet_dropped_messages_total", "Messages that were received and dropped.", "reason");
        foreach (var reason in Enum.GetValues<DropReason>())
        {
            dropped.WithLabels(Label(reason)).IncTo(host.Dropped(reason));
        }

        return registry.CollectAndExportAsTextAsync(output, stop);
    }

    private static void AddMission(MetricFactory metrics, MissionView mission)
    {
        var phases = metrics.CreateGauge("cinefleet_mission_phase", "1 for the phase that the mission is in.", "phase");
        foreach (var phase in Enum.GetValues<MissionPhase>())
        {
            phases.WithLabels(Label(phase)).Set(phase == mission.Phase ? 1 : 0);
        }

        metrics.CreateGauge("cinefleet_requested_seconds", "Seconds of shots in the mission.").Set(mission.RequestedS);
        metrics.CreateGauge("cinefleet_planned_seconds", "Seconds filmed or still planned.").Set(mission.PlannedS);
        metrics.CreateGauge("cinefleet_filmed_seconds", "Seconds filmed, by the drones' own measure.").Set(mission.FilmedS);
        metrics.CreateGauge("cinefleet_alerts", "Alerts now standing.").Set(mission.Alerts.Length);
        metrics.CreateCounter("cinefleet_replans_total", "Plans adopted since the start.").IncTo(mission.Replans);
    }

    private static void AddDrones(MetricFactory metrics, DroneView[] drones)
    {
        Add("online", "1 while the drone is heard.", drone => drone.Online ? 1 : 0);
        Add("airborne", "1 from arming to disarming.", drone => drone.Airborne ? 1 : 0);
        Add("battery_ratio", "The share of its battery that is left.", drone => drone.Battery);
        Add("link_age_seconds", "Since its last telemetry.", drone => drone.LinkAgeS);

        void Add(string name, string help, Func<DroneView, double?> read)
        {
            var gauge = metrics.CreateGauge($"cinefleet_drone_{name}", help, "drone");
            foreach (var drone in drones)
            {
                if (read(drone) is { } value)
                {
                    gauge.WithLabels(drone.Id).Set(value);
                }
            }
        }
    }

    private static void AddBroker(MetricFactory metrics, EmbeddedBroker broker)
    {
        metrics.CreateGauge("cinefleet_broker_clients", "Clients of the embedded broker.").Set(broker.Clients);
        metrics.CreateCounter("cinefleet_broker_refused_logins_total", "Connections refused.").IncTo(broker.RefusedLogins);
        metrics.CreateCounter("cinefleet_broker_refused_publishes_total", "Messages outside their sender's rights.").IncTo(
            broker.RefusedPublishes);
        metrics.CreateCounter("cinefleet_broker_slow_clients_total", "Clients dropped for not keeping up.").IncTo(
            broker.SlowClients);
    }

    private static string Label<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
