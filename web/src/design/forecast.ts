// Where everyone will be at the scrubber's time.
import type { DroneMark } from "../map/Pins";
import { positionAt, yawDegOf } from "../model/geometry";
import type { Mission } from "../model/mission";
import { segmentAt } from "../model/plan";
import { plan, scene } from "./planning";
import { time } from "./selection";

export function dronesNow(): (DroneMark & { shot?: string })[] {
  const t = time.value;
  return (plan.value?.drones ?? []).flatMap((drone) => {
    const segment = segmentAt(drone, t);
    if (!segment) return [];
    const shot = segment.kind === "film" ? segment.shot : undefined;
    const aim = shot === undefined ? undefined : scene.value?.aims[shot];
    const yawDeg = aim && yawDegOf([0, 0], positionAt(aim, t));
    return [{ id: drone.id, position: positionAt(segment.path, t), airborne: segment.kind !== "ground", yawDeg, shot }];
  });
}

export const targetsNow = (mission: Mission) =>
  mission.targets.map(({ id, path }) => ({ id, position: positionAt(path, time.value) }));
