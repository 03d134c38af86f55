import { Button, Menu } from "../shell/Button";
import { Panel } from "../shell/Parts";
import { throwFault } from "./commands";
import { live } from "./status";

const droneFaults = {
  battery: "Battery sags",
  link: "Link drops",
  restart: "Agent restarts",
  pilot: "Pilot takes over",
  dead: "Agent dies for good",
  unplug: "Autopilot's cable is cut",
};
const targetFaults = {
  gps: "GPS stops for 10 s",
  slow: "Slows by a third",
  stop: "Stops dead for a minute",
  detour: "Leaves its route",
  jump: "GPS jumps 40 m",
};

export function Faults() {
  const menu =
    (faults: Record<string, string>) =>
    ({ id }: { id: string }) => (
      <Menu title={id} label={`Faults for ${id}`}>
        {Object.entries(faults).map(([kind, text]) => (
          <Button icon="bolt" onClick={() => throwFault(kind, id)}>
            {text}
          </Button>
        ))}
      </Menu>
    );
  return (
    <Panel title="Throw in a fault">
      <div class="row">
        {live.mission.value?.drones.map(menu(droneFaults))}
        {live.mission.value?.targets.filter((target) => !target.virtual).map(menu(targetFaults))}
      </div>
    </Panel>
  );
}
