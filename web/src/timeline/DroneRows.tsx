import { useMemo } from "preact/hooks";
import type { Colours } from "../model/colours";
import { endOf, startOf } from "../model/geometry";
import type { Plan, Segment } from "../model/plan";
import { clock, sentence } from "../model/words";
import { Chip } from "../shell/Parts";
import { spanStyle } from "./Timeline";

/** Each drone's plan: its sorties, the shots in them, and its stays on the ground between. */
export function DroneRows({ plan, lengthS, colours }: { plan: Plan | undefined; lengthS: number; colours: Colours }) {
  return useMemo(() => {
    const piece = ({ kind, path, shot, base = "" }: Segment) => (
      <span class={`piece ${kind}`} title={`${shot ?? sentence(kind)}, ${clock(startOf(path))} to ${clock(endOf(path))}`} style={spanStyle(startOf(path), endOf(path), lengthS)}>
        {kind === "film" ? shot : kind === "ground" ? `at ${base}` : ""}
      </span>
    );
    const rows = plan?.drones.map(({ id, segments }) => (
      <div class="lane drone" key={id} style={{ "--drone": colours(id) }}>
        <span class="lane-name"><Chip colour={colours(id)}>{id}</Chip></span>
        <div class="track">{segments.filter(({ kind }, index) => kind !== "ground" || (index > 0 && index < segments.length - 1)).map(piece)}</div>
      </div>
    ));
    return <>{rows}</>;
  }, [plan, lengthS, colours]);
}
