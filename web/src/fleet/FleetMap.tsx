import { useComputed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Layer, MapView } from "../map/MapView";
import { extentOf, paintPlan, paintShots, paintVenue, shotsNear } from "../map/painting";
import type { Pen } from "../map/Pen";
import { type DroneMark, Pins, type TargetMark } from "../map/Pins";
import type { DroneView, TargetView } from "../model/generated";
import type { Mission } from "../model/mission";
import { clock } from "../model/words";
import { lastZoneChangeS } from "../model/zones";
import { type Fleet, isSilent } from "./Fleet";

const lookAheadS = 120;
const fixStaleAfterS = 4;

export function FleetMap({ fleet, venue }: { fleet: Fleet; venue: Mission }) {
  const zonesS = useComputed(() => lastZoneChangeS(fleet.mission.value?.no_fly ?? [], fleet.missionS.value ?? 0)).value;
  const still = useMemo(() => (pen: Pen) => paintVenue(pen, venue, zonesS), [venue, zonesS]);
  const action = () =>
    [...fleet.drones.value.filter(({ airborne }) => airborne), ...fleet.targets.value].flatMap(({ position }) =>
      position ? [position] : [],
    );
  return (
    <MapView origin={venue.origin} subject={venue.name} extent={() => extentOf(venue)} followed={action}>
      <Layer paint={still} />
      <Shots fleet={fleet} venue={venue} />
      <PlanAhead fleet={fleet} />
      <Everyone fleet={fleet} venue={venue} />
    </MapView>
  );
}

function Shots({ fleet, venue }: { fleet: Fleet; venue: Mission }) {
  const t = useComputed(() => Math.floor((fleet.missionS.value ?? 0) / 30) * 30).value;
  return <Layer paint={useMemo(() => (pen: Pen) => paintShots(pen, shotsNear(venue.shots, t)), [venue, t])} />;
}

function PlanAhead({ fleet }: { fleet: Fleet }) {
  const t = useComputed(() => Math.floor(fleet.missionS.value ?? 0)).value;
  const [plan, colours] = [fleet.plan.value, fleet.colours.value];
  return (
    <Layer paint={useMemo(() => (pen: Pen) => plan && paintPlan(pen, plan, colours, t, t + lookAheadS), [plan, colours, t])} />
  );
}

function Everyone({ fleet, venue }: { fleet: Fleet; venue: Mission }) {
  const [drones, targets] = [fleet.drones.value.flatMap(droneMark), fleet.targets.value.map(targetMark)];
  return <Pins mission={venue} t={fleet.missionS.value ?? 0} colours={fleet.colours.value} drones={drones} targets={targets} />;
}

function droneMark(drone: DroneView): DroneMark[] {
  const { id, position, airborne, recording, camera } = drone;
  const doubt = isSilent(drone) ? `silent ${clock(drone.link_age_s ?? 0)}` : undefined;
  return position ? [{ id, position, airborne, recording, yawDeg: camera.yaw_deg, doubt }] : [];
}

function targetMark({ id, position, fix_age_s: ageS, late_s: lateS, off_route, virtual }: TargetView): TargetMark {
  const lateness = Math.abs(lateS) >= 3 ? `${Math.round(Math.abs(lateS))} s ${lateS > 0 ? "late" : "early"}` : undefined;
  const doubt = virtual
    ? undefined
    : ageS === undefined
      ? "no fix"
      : ageS > fixStaleAfterS
        ? `no fix for ${clock(ageS)}`
        : undefined;
  return { id, position, doubt, note: off_route ? "off its route" : lateness };
}
