import { signal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { Layer } from "../map/MapView";
import type { Pen } from "../map/Pen";
import type { Viewport } from "../map/viewport";
import { distance, encloses, type Flat, rounded } from "../model/geometry";
import { Button } from "../shell/Button";
import type { IconName } from "../shell/Icon";
import { complain } from "../shell/Toasts";
import { request } from "./commands";
import { live } from "./status";
import { offerZone } from "./ZoneDialog";

type ZoneTool = "circle" | "polygon" | "lift";

const samePointPx = 8;
const leastCorners = 3;

const looks: Record<ZoneTool, { name: string; icon: IconName; hints: [first: string, next?: string] }> = {
  circle: { name: "No-fly circle", icon: "circle", hints: ["Pick the middle of the zone.", "Pick its edge."] },
  polygon: { name: "No-fly polygon", icon: "zone", hints: ["Pick each corner of the zone."] },
  lift: { name: "Lift a zone", icon: "cross", hints: ["Pick the zone to lift."] },
};

export const zoneTool = signal<ZoneTool | undefined>(undefined);
const picked = signal<Flat[]>([]);

const tidy = ([east, north]: Flat) => [rounded(east), rounded(north)];

function choose(tool: ZoneTool | undefined) {
  zoneTool.value = tool;
  picked.value = [];
}

function finishPolygon() {
  offerZone({ polygon: picked.value.map(tidy) });
  choose(undefined);
}

/** Where zones overlap, the newest is meant. */
function liftAt(point: Flat) {
  const zone = live.mission.value?.no_fly.findLast(({ polygon }) => encloses(polygon, point));
  if (zone) {
    choose(undefined);
    request({ action: "lift_zone", zone_id: zone.id });
  } else complain("There is no no-fly zone there.");
}

/** What a click on the Live map does. With no tool in hand, nothing. */
export function applyZoneTool(point: Flat, view: Viewport) {
  const first = picked.value[0];
  const isAgain = [first, picked.value.at(-1)].some((end) => end && distance(end, point) * view.pixelsPerM < samePointPx);
  if (zoneTool.value === "lift") liftAt(point);
  else if (isAgain) {
    if (picked.value.length >= leastCorners) finishPolygon();
  } else if (zoneTool.value === "circle" && first) {
    offerZone({ center: tidy(first), radius: Math.ceil(distance(first, point)) });
    choose(undefined);
  } else if (zoneTool.value) picked.value = [...picked.value, point];
}

export function ZoneTools() {
  const tool = zoneTool.value;
  const corners = picked.value;
  useEffect(() => {
    const putDown = ({ key }: KeyboardEvent) => key === "Escape" && choose(undefined);
    addEventListener("keydown", putDown);
    return () => {
      removeEventListener("keydown", putDown);
      choose(undefined);
    };
  }, []);
  const paint = useMemo(
    () => (pen: Pen) => {
      pen.line([...corners, ...corners.slice(0, 1)], { colour: pen.inks.zone, width: 3 });
      for (const corner of corners) pen.dot(corner, 5, pen.inks.zone);
    },
    [corners],
  );
  return (
    <>
      {tool && <Layer paint={paint} />}
      <div class="tools">
        <div role="toolbar" aria-label="No-fly zones">
          {(Object.keys(looks) as ZoneTool[]).map((each) => (
            <Button
              key={each}
              icon={looks[each].icon}
              kind="quiet"
              pressed={tool === each}
              onClick={() => choose(tool === each ? undefined : each)}
            >
              {looks[each].name}
            </Button>
          ))}
        </div>
        {tool && (
          <p role="status">
            {looks[tool].hints[corners.length] ?? looks[tool].hints[0]}
            {tool === "polygon" && (
              <Button kind="primary" disabled={corners.length < leastCorners} onClick={finishPolygon}>
                Finish
              </Button>
            )}
          </p>
        )}
      </div>
    </>
  );
}
