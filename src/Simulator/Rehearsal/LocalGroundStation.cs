using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The real coordinator in this process, on the rehearsal's clock.</summary>
internal sealed class LocalGroundStation(CoordinatorHost host, HostSettings settings) : IGroundStation
{
    public bool IsPlanning => host.Control.IsPlanning;

    public LinkSettings LinkOf(Account account) => settings.Credentials is { } folder
        ? CredentialsFolder.Read(folder.FileOf(account))
        : new(host.BrokerAddress, settings.Topics);

    public (MissionView View, Mission Edited)? Look() =>
        host.Control.Read((control, nowS) => (control.ViewMission(nowS), control.Schedule.Mission));

    public void Ask(OperatorRequest request) => host.Control.Request(request);

    public void CutLink(string droneId) =>
        host.Broker.Silence(LinkRole.Drone(settings.Topics, droneId).ClientId(LinkOf(new(Role.Drone, droneId))));
}
