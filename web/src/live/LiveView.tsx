import { DroneCards } from "../fleet/DroneCards";
import { FleetMap } from "../fleet/FleetMap";
import { FleetTimeline } from "../fleet/FleetTimeline";
import { Alerts, CrewTasks } from "../fleet/Panels";
import { Readouts } from "../fleet/Readouts";
import { ZoneList } from "../fleet/ZoneList";
import type { DroneView } from "../model/generated";
import { Button } from "../shell/Button";
import { Actions } from "./Actions";
import { request } from "./commands";
import { DroneControls } from "./DroneControls";
import { Faults } from "./Faults";
import { editShot } from "./ShotDialog";
import { isOperator, isRehearsal, linkState, live } from "./status";
import { applyZoneTool, zoneTool, ZoneTools } from "./ZoneTools";

const shotActions = { select: editShot };

const controls = ({ id, phase, restraint, in_service, status }: DroneView) => (
  <DroneControls id={id} phase={phase} restrained={restraint !== "none"} inService={in_service} lost={status === "lost"} />
);

const zoneControls = (id: string) => (
  <Button label={`Lift ${id}`} onClick={() => request({ action: "lift_zone", zone_id: id })}>
    Lift
  </Button>
);

export function LiveView() {
  const [link, venue, commands] = [linkState.value, live.mission.value, isOperator.value];
  if (!venue || link === "refused") {
    return (
      <div class="blank">
        <h2>{link === "refused" ? "Sign in to watch" : "Waiting for the coordinator…"}</h2>
      </div>
    );
  }

  return (
    <div class={`view live ${link === "live" ? "" : "frozen"}`}>
      <div class="strip-bar">
        <Readouts fleet={live} />
        {commands && <Actions />}
      </div>
      <aside class="left" aria-label="Crew">
        <Alerts fleet={live} />
        <CrewTasks fleet={live} />
        <ZoneList fleet={live} controls={commands ? zoneControls : undefined} />
        {isRehearsal.value && commands && <Faults />}
      </aside>
      <FleetMap fleet={live} venue={venue} drawing={zoneTool.value !== undefined} onPick={commands ? applyZoneTool : undefined}>
        {commands && <ZoneTools />}
      </FleetMap>
      <DroneCards fleet={live} controls={commands ? controls : undefined} />
      <FleetTimeline fleet={live} time={live.missionS} actions={commands ? shotActions : undefined} />
    </div>
  );
}
