import { useMemo } from "preact/hooks";
import type { Colours } from "../model/colours";
import type { PlanFile, PlanFileSegment } from "../model/generated";
import { endOf, startOf } from "../model/geometry";
import { clock, sentence } from "../model/words";
import { Chip } from "../shell/Parts";
import { spanStyle, useIsNear } from "./Timeline";

/** Each drone's plan: its sorties, the shots in them, and its stays on the ground between. */
export function DroneRows({ plan, lengthS, colours }: { plan: PlanFile | undefined; lengthS: number; colours: Colours }) {
  const isNear = useIsNear();
  return useMemo(() => {
    const shows = ({ kind, path }: PlanFileSegment, index: number, all: PlanFileSegment[]) =>
      (kind !== "ground" || (index > 0 && index < all.length - 1)) && isNear(startOf(path), endOf(path));
    const piece = ({ kind, path, shot, base = "" }: PlanFileSegment) => (
      <span
        class={`piece ${kind}`}
        title={`${shot ?? sentence(kind)}, ${clock(startOf(path))} to ${clock(endOf(path))}`}
        style={spanStyle(startOf(path), endOf(path), lengthS)}
      >
        {kind === "film" ? shot : kind === "ground" ? `at ${base}` : ""}
      </span>
    );
    const rows = plan?.drones.map(({ id, segments }) => (
      <div class="lane drone" key={id} style={{ "--drone": colours(id) }}>
        <span class="lane-name">
          <Chip colour={colours(id)}>{id}</Chip>
        </span>
        <div class="track">{segments.filter(shows).map(piece)}</div>
      </div>
    ));
    return <>{rows}</>;
  }, [plan, lengthS, colours, isNear]);
}
