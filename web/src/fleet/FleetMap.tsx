import { useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { ReliefLayer } from "../ground/ReliefLayer";
import { Layer, MapView } from "../map/MapView";
import { extentOf, nameZone, paintOpenZone, paintPlan, paintShots, paintVenue, shotsNear } from "../map/painting";
import type { Pen } from "../map/Pen";
import { type DroneMark, Pins, type TargetMark } from "../map/Pins";
import type { DroneView, TargetView } from "../model/generated";
import type { Viewport } from "../map/viewport";
import type { Flat } from "../model/geometry";
import type { Mission } from "../model/mission";
import { clock } from "../model/words";
import { lastZoneChangeS } from "../model/zones";
import { type Fleet, isSilent } from "./Fleet";

const lookAheadS = 120;
const fixStaleAfterS = 4;

interface FleetMapProps {
  fleet: Fleet;
  venue: Mission;
  drawing?: boolean;
  onPick?: (point: Flat, view: Viewport) => void;
  /** Tools, over everything else. */
  children?: ComponentChildren;
}

export function FleetMap({ fleet, venue, drawing, onPick, children }: FleetMapProps) {
  const zonesS = useComputed(() => lastZoneChangeS(fleet.mission.value?.no_fly ?? [], fleet.missionS.value ?? 0)).value;
  const lifted = fleet.liftedZones.value;
  const still = useMemo(
    () => (pen: Pen) => {
      paintVenue(pen, venue, zonesS);
      for (const { id, at_s, outline } of lifted) {
        paintOpenZone(pen, pen.area([outline]));
        nameZone(pen, outline, [id, `lifted at ${clock(at_s)}`], pen.inks.muted);
      }
    },
    [venue, zonesS, lifted],
  );
  const action = () =>
    [...fleet.drones.value.filter(({ airborne }) => airborne), ...fleet.targets.value].flatMap(({ position }) =>
      position ? [position] : [],
    );
  return (
    <MapView
      origin={venue.origin}
      subject={venue.name}
      backdrop={<ReliefLayer mission={venue} ground={fleet.ground} />}
      extent={() => extentOf(venue)}
      followed={action}
      drawing={drawing}
      onPick={onPick}
    >
      <Layer paint={still} />
      <Shots fleet={fleet} venue={venue} />
      <PlanAhead fleet={fleet} />
      <Emergencies fleet={fleet} />
      <Everyone fleet={fleet} venue={venue} />
      {children}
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

/** The air that is kept for a lost drone, and where each is to land while the sky is cleared. */
function Emergencies({ fleet }: { fleet: Fleet }) {
  const lost = fleet.drones.value.filter(({ kept_air }) => kept_air);
  const descents = fleet.state.value?.sky?.descents ?? [];
  const colours = fleet.colours.value;
  const paint = (pen: Pen) => {
    for (const { id, kept_air: parts = [] } of lost) {
      for (const part of parts) {
        const area = pen.area([part]);
        pen.fill(area, colours(id), 0.12);
        pen.stroke(area, { colour: colours(id), width: 1.5, dash: [3, 3] });
      }
      const foot = parts.flat().toSorted((a, b) => a[1] - b[1])[0];
      if (foot) pen.label(foot, `Air kept for ${id}`, colours(id), -16);
    }
    for (const { drone, spot } of descents) {
      const from = fleet.telemetry.value.get(drone)?.position;
      if (!spot || !from) continue;
      pen.line([from, spot], { colour: colours(drone), width: 2, dash: [2, 5] });
      pen.dot(spot, 5, colours(drone));
    }
  };
  return lost.length + descents.length > 0 ? <Layer paint={paint} /> : null;
}

function Everyone({ fleet, venue }: { fleet: Fleet; venue: Mission }) {
  const [drones, targets] = [fleet.drones.value.flatMap(droneMark), fleet.targets.value.map(targetMark)];
  return <Pins mission={venue} t={fleet.missionS.value ?? 0} colours={fleet.colours.value} drones={drones} targets={targets} />;
}

function droneMark(drone: DroneView): DroneMark[] {
  const { id, position, airborne, recording, camera } = drone;
  const doubt = drone.status === "down" ? "down" : isSilent(drone) ? `silent ${clock(drone.link_age_s ?? 0)}` : undefined;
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
