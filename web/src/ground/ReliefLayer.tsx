import { useEffect, useMemo, useState } from "preact/hooks";
import { Layer } from "../map/MapView";
import { type Pen, readInks } from "../map/Pen";
import type { Relief } from "../model/generated";
import type { Mission } from "../model/mission";
import { theme } from "../shell/preferences";
import { complain } from "../shell/Toasts";
import type { Ground } from "./Ground";
import { maskOf } from "./shading";

/** One for each view. */
const mostKept = 3;

/** By the text of the mission's grid, which an edit or a re-plan seldom changes. */
const kept = new Map<string, Promise<Relief | null>>();

function reliefOf(grid: string, ground: Ground) {
  const relief = kept.get(grid) ?? ground.relief();
  kept.set(grid, relief);
  for (const old of [...kept.keys()].slice(0, -mostKept)) kept.delete(old);
  relief.catch(() => kept.delete(grid));
  return relief;
}

/** Shades the mission's terrain, if it has any. */
export function ReliefLayer({ mission, ground }: { mission: Mission; ground: Ground }) {
  const grid = mission.terrain?.grid;
  const [relief, setRelief] = useState<Relief | null>(null);
  useEffect(() => {
    let wanted = true;
    if (grid === undefined) setRelief(null);
    else reliefOf(grid, ground).then((answer) => wanted && setRelief(answer), complain);
    return () => void (wanted = false);
  }, [grid]);
  const paint = useMemo(() => relief && painterOf(relief), [relief, theme.value]);
  return paint && <Layer paint={paint} name="relief" />;
}

function painterOf({ south_west: [west, south], pixel_m: pixelM, columns, rows, shades }: Relief) {
  const bytes = Uint8Array.from(atob(shades), (letter) => letter.charCodeAt(0));
  const inks = readInks();
  const pictures = (["shadow", "light"] as const).map((side) => {
    const picture = new OffscreenCanvas(columns, rows);
    const context = picture.getContext("2d");
    if (context) {
      context.putImageData(new ImageData(maskOf(bytes, side), columns, rows), 0, 0);
      Object.assign(context, { globalCompositeOperation: "source-in", fillStyle: inks[`relief-${side}`] });
      context.fillRect(0, 0, columns, rows);
    }
    return picture;
  });
  return ({ context, view }: Pen) => {
    const { a, b, c, d, e, f } = view.matrix;
    context.transform(a, b, c, d, e, f);
    for (const picture of pictures) context.drawImage(picture, west, south, columns * pixelM, rows * pixelM);
  };
}
