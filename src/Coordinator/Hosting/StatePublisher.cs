using System.Text;
using System.Text.Json;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Link;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>
/// Publishes what mission control knows as retained JSON. People watch it, so its rate is in real time at any speed.
/// </summary>
internal sealed class StatePublisher(MissionControlLoop control, Topics topics, Action<MqttEnvelope> publish)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.2);

    /// <summary>A larger fleet takes turns, which bounds what each viewer costs the broker.</summary>
    private const int DronesPerRound = 10;

    private ControlSnapshot? shown;
    private int nextDrone;

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                Show(control.Look());
            }
            catch (Exception fault)
            {
                control.Report(fault);
            }

            await Task.Delay(Period, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Show(ControlSnapshot now)
    {
        var before = shown;
        shown = now;
        if (!ReferenceEquals(now.Schedule, before?.Schedule))
        {
            Publish("mission", Encoding.UTF8.GetBytes(MissionWriter.Expanded(now.Schedule)));
        }

        if (now.Plan is { } plan && !ReferenceEquals(plan, before?.Plan))
        {
            Publish("plan", Encoding.UTF8.GetBytes(PlanFile.Of(plan).ToJson()));
        }

        for (var i = 0; i < Math.Min(now.Drones.Length, DronesPerRound); i++)
        {
            var drone = now.Drones[nextDrone++ % now.Drones.Length];
            Publish(
                $"telemetry/{Topics.Level(drone.Id)}", JsonSerializer.SerializeToUtf8Bytes(drone, ControlJson.Default.DroneView));
        }

        Publish("targets", JsonSerializer.SerializeToUtf8Bytes(now.Targets, ControlJson.Default.TargetViewArray));
        Publish("state", JsonSerializer.SerializeToUtf8Bytes(now.Mission, ControlJson.Default.MissionView));
    }

    private void Publish(string view, byte[] json) => publish(new(topics.Json(view), json, Retain: true));
}
