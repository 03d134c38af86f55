import { type ReadonlySignal, useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { lastShotEndS, type Mission } from "../model/mission";
import { lastLandingS } from "../model/plan";
import { DroneRows } from "../timeline/DroneRows";
import { type BarActions, ShotRows } from "../timeline/ShotRows";
import { Key, Timeline, timelineLengthS } from "../timeline/Timeline";
import type { Fleet } from "./Fleet";

interface FleetTimelineProps {
  fleet: Fleet;
  time: ReadonlySignal<number | undefined>;
  /** Where a finished run ends. */
  endS?: number;
  onScrub?: (t: number) => void;
  controls?: ComponentChildren;
  actions?: BarActions;
}

const legend = [<Key kind="planned">Planned</Key>, <Key kind="filmed">Filmed</Key>, <Key kind="unfilmed">Not planned</Key>];

/** Planned against filmed. */
export function FleetTimeline({ fleet, time, endS = 0, onScrub, controls, actions }: FleetTimelineProps) {
  const plannedS = useComputed(() =>
    Math.max(fleet.mission.value ? lastShotEndS(fleet.mission.value) : 0, lastLandingS(fleet.plan.value)),
  );
  const lengthS = Math.max(
    timelineLengthS(endS),
    useComputed(() => timelineLengthS(Math.max(plannedS.value, fleet.missionS.value ?? 0))).value,
  );
  const events = useComputed(() =>
    JSON.stringify(fleet.state.value?.events.map(({ id, at_s }) => ({ id, time: Math.round(at_s) })) ?? []),
  ).value;
  return (
    <Timeline {...{ lengthS, time, onScrub, controls, legend }} events={JSON.parse(events) as Mission["events"]}>
      <Shots {...{ fleet, lengthS, actions }} />
      <DroneRows plan={fleet.plan.value} ground={fleet.ground} lengthS={lengthS} colours={fleet.colours.value} />
    </Timeline>
  );
}

function Shots({ fleet, lengthS, actions }: { fleet: Fleet; lengthS: number; actions?: BarActions }) {
  const bars =
    fleet.state.value?.shots.map(({ id, start_s, end_s, planned, filmed }) => ({
      id,
      startS: start_s,
      endS: end_s,
      planned,
      filmed,
    })) ?? [];
  return <ShotRows bars={bars} lengthS={lengthS} colours={fleet.colours.value} actions={actions} />;
}
