import type { Viewport } from "../map/viewport";
import { distance, encloses, type Flat, nearestOn, type Path } from "../model/geometry";
import { baseAt, type Mission } from "../model/mission";
import { Button } from "../shell/Button";
import type { IconName } from "../shell/Icon";
import { complain } from "../shell/Toasts";
import { addBase, addDrawn, addDrone, addLandingSpot } from "./edits";
import { offerShot } from "./NewShot";
import { chooseTool, corners, entriesOf, type Place, select, selected, time, type Tool, tool } from "./selection";

const reachPx = 14;

const tools: Record<Tool, { name: string; icon: IconName; hint?: string; leastCorners?: number }> = {
  select: { name: "Select", icon: "pointer" },
  shot: { name: "Shot", icon: "camera", hint: "Pick the place on a route where the shot starts." },
  route: { name: "Route", icon: "route", hint: "Pick each point of the target's route.", leastCorners: 2 },
  no_fly: { name: "No-fly", icon: "zone", hint: "Pick each corner of the no-fly zone.", leastCorners: 3 },
  fence: { name: "Fence", icon: "fence", hint: "Pick each corner of the fence.", leastCorners: 3 },
  base: { name: "Base", icon: "base", hint: "Pick where the base is." },
  drone: { name: "Drone", icon: "drone", hint: "Pick its pad. Away from a base, it gets its own." },
  spot: { name: "Landing", icon: "spot", hint: "Pick open ground on which a drone may land in an emergency." },
};

function finishDrawing() {
  const kind = tool.value;
  if (kind === "route" || kind === "no_fly" || kind === "fence") addDrawn(kind, corners.value);
}

export function Tools() {
  const { hint, leastCorners } = tools[tool.value];
  return (
    <div class="tools">
      <div role="toolbar" aria-label="Tools">
        {(Object.keys(tools) as Tool[]).map((each) => (
          <Button
            key={each}
            icon={tools[each].icon}
            label={tools[each].name}
            kind="quiet"
            pressed={tool.value === each}
            onClick={() => chooseTool(each)}
          >
            {tools[each].name}
          </Button>
        ))}
      </div>
      {hint && (
        <p role="status">
          {hint}
          {leastCorners && (
            <Button kind="primary" disabled={corners.value.length < leastCorners} onClick={finishDrawing}>
              Finish
            </Button>
          )}
        </p>
      )}
    </div>
  );
}

/** What a click on the map does with the tool in hand. */
export function applyTool(mission: Mission | undefined, point: Flat, view: Viewport) {
  const reachM = reachPx / view.pixelsPerM;
  const { leastCorners } = tools[tool.value];
  if (leastCorners !== undefined) {
    const closing = [corners.value.at(-1), tool.value === "route" ? undefined : corners.value[0]].some(
      (end) => end && distance(end, point) < reachM / 2,
    );
    if (!closing) corners.value = [...corners.value, point];
    else if (corners.value.length >= leastCorners) finishDrawing();
  } else if (tool.value === "base") addBase(point);
  else if (tool.value === "drone") addDrone(point);
  else if (tool.value === "spot") addLandingSpot(point);
  else if (mission && tool.value === "shot") pickRoute(mission, point, reachM);
  else if (mission) {
    const found = thingAt(mission, point, reachM);
    if (found) select(found);
    else selected.value = undefined;
  }
}

function pickRoute(mission: Mission, point: Flat, reachM: number) {
  const spots = mission.targets.map((target) => ({ target, ...nearestOn(target.path, point, time.value, reachM / 2) }));
  const nearest = spots.toSorted((a, b) => a.offM - b.offM)[0];
  if (nearest && nearest.offM > 4 * reachM) complain("Pick a place on a target's route.");
  else offerShot(nearest?.target, nearest?.t);
}

function thingAt(mission: Mission, point: Flat, reachM: number): Place | undefined {
  const offM = (path: Path) => nearestOn(path, point).offM;
  const near = [
    ...mission.bases.map((base, index) => ({
      section: "bases" as const,
      index,
      offM: distance(baseAt(base, time.value), point),
    })),
    ...(mission.landing_spots ?? []).map(({ position, radius }, index) => ({
      section: "landing_spots" as const,
      index,
      offM: Math.max(0, distance(position, point) - radius),
    })),
    ...mission.shots.map(({ path }, index) => ({ section: "shots" as const, index, offM: offM(path) })),
    ...mission.targets.map(({ path }, index) => ({ section: "targets" as const, index, offM: offM(path) })),
  ]
    .filter((thing) => thing.offM < reachM)
    .toSorted((a, b) => a.offM - b.offM)[0];
  if (near) return { section: near.section, index: near.index };

  const onEdge = (ring: Flat[]) => offM([...ring, ...ring.slice(0, 1)].map(([east, north]) => [0, east, north, 0])) < reachM;
  for (const section of ["no_fly", "fence"] as const) {
    const zone = mission[section].find(({ polygon }) => onEdge(polygon) || (section === "no_fly" && encloses(polygon, point)));
    const entries = zone ? entriesOf(section) : [];
    const index = [entries.findIndex(({ id }) => id === zone?.id), entries.findIndex(({ id }) => id === undefined)].find(
      (found) => found >= 0,
    );
    if (index !== undefined) return { section, index };
  }
  return undefined;
}
