import { clamp, type Flat } from "../model/geometry";
import type { Viewport } from "./viewport";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const height = 20;
const markPx = 22;

/** Right, left, above, below and between, in ever wider rings. */
const spots = [16, 34, 58, 84].flatMap((gap) =>
  (
    [
      [1, 0],
      [-1, 0],
      [0, -1],
      [0, 1],
      [1, -1],
      [1, 1],
      [-1, -1],
      [-1, 1],
    ] as const
  ).map(([across, down]) => ({ across, down, gap })),
);

/** Finds each pin's label a free spot. A label keeps its spot while that is free and near, so that labels do not flicker. */
export class LabelPlacer {
  private readonly kept = new Map<string, number>();
  private taken: Box[] = [];
  private view: Viewport | undefined;

  begin(view: Viewport, marks: readonly Flat[]) {
    this.view = view;
    this.taken = marks
      .map((mark) => view.toScreen(mark))
      .map(([x, y]) => ({ x: x - markPx / 2, y: y - markPx / 2, width: markPx, height: markPx }));
  }

  /** Its top left corner, and the end of the line that ties it to its pin, both from the pin. */
  place(key: string, at: Flat, width: number) {
    const [pinX, pinY] = this.view?.toScreen(at) ?? [0, 0];
    const boxAt = (index: number): Box => {
      const { across = 1, down = 0, gap = 0 } = spots[index] ?? {};
      const reach = across !== 0 && down !== 0 ? gap * 0.7 : gap;
      return {
        x: pinX + across * reach + ((across - 1) * width) / 2,
        y: pinY + down * reach + ((down - 1) * height) / 2,
        width,
        height,
      };
    };
    const isFree = (index: number) => {
      const box = boxAt(index);
      return box.x >= 0 && box.x + width <= (this.view?.width ?? 0) && !this.taken.some((other) => overlap(box, other));
    };

    const [before = 0, nearest] = [
      this.kept.get(key),
      Math.max(
        0,
        spots.findIndex((_, index) => isFree(index)),
      ),
    ];
    const index = isFree(before) && spots[before]?.gap === spots[nearest]?.gap ? before : nearest;
    const box = boxAt(index);
    this.kept.set(key, index);
    this.taken.push(box);
    const [x, y] = [Math.round(box.x - pinX), Math.round(box.y - pinY)];
    return { x, y, tieX: clamp(0, x + 4, x + width - 14), tieY: clamp(0, y + 2, y + height - 4) };
  }
}
