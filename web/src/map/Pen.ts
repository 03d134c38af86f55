import type { Flat } from "../model/geometry";
import { type Box, overlap } from "./LabelPlacer";
import type { Viewport } from "./viewport";

const inkNames = [
  "ground",
  "relief-shadow",
  "relief-light",
  "grid",
  "grid-major",
  "text",
  "muted",
  "route",
  "zone",
  "fence",
  "shot",
  "accent",
  "warning",
  "good",
] as const;
export type Inks = Record<(typeof inkNames)[number], string>;

export function readInks(): Inks {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(inkNames.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Inks;
}

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
  alpha?: number;
}

/** Draws things given in metres, with widths and text in pixels. */
export class Pen {
  private readonly labelled: Box[] = [];

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly view: Viewport,
    readonly inks: Inks,
  ) {
    context.lineJoin = "round";
    context.font = '600 12px "Inter Variable", sans-serif';
    context.textBaseline = "middle";
  }

  /** Leaves out what is off the screen or finer than a pixel: a long route, zoomed in and dashed, is otherwise slow. */
  line(points: readonly Flat[], stroke: Stroke) {
    const path = new Path2D();
    let [last, lastSide, penDown]: [[number, number] | undefined, number, boolean] = [undefined, 0, false];
    for (const [index, point] of points.entries()) {
      const [x, y] = this.view.toScreen(point);
      if (last && index < points.length - 1 && Math.abs(x - last[0]) + Math.abs(y - last[1]) < 1.5) continue;
      const side = +(x < -20) | (+(x > this.view.width + 20) << 1) | (+(y < -20) << 2) | (+(y > this.view.height + 20) << 3);
      const shows: boolean = last !== undefined && (side & lastSide) === 0;
      if (last && shows && !penDown) path.moveTo(...last);
      if (shows) path.lineTo(x, y);
      last = [x, y];
      lastSide = side;
      penDown = shows;
    }
    this.stroke(path, stroke);
  }

  area(rings: readonly (readonly Flat[])[]): Path2D {
    const path = new Path2D();
    for (const ring of rings) {
      ring.forEach((point, index) => path[index === 0 ? "moveTo" : "lineTo"](...this.view.toScreen(point)));
      path.closePath();
    }
    return path;
  }

  stroke(path: Path2D, { colour, width, dash = [], alpha = 1 }: Stroke) {
    Object.assign(this.context, {
      strokeStyle: colour,
      lineWidth: width,
      globalAlpha: alpha,
      lineCap: dash.length > 0 ? "butt" : "round",
    });
    this.context.setLineDash(dash);
    this.context.stroke(path);
  }

  fill(path: Path2D, style: string | CanvasPattern, alpha = 1) {
    Object.assign(this.context, { fillStyle: style, globalAlpha: alpha });
    this.context.fill(path, "evenodd");
  }

  hatch(path: Path2D, colour: string) {
    const tile = new OffscreenCanvas(10, 10).getContext("2d");
    if (!tile) return;
    tile.strokeStyle = colour;
    tile.stroke(new Path2D("M-1 11L11-1M-1 1L1-1M9 11L11 9"));
    this.fill(path, this.context.createPattern(tile.canvas, "repeat") ?? colour, 0.55);
  }

  dot(point: Flat, radius: number, colour: string) {
    const path = new Path2D();
    path.arc(...this.view.toScreen(point), radius, 0, 2 * Math.PI);
    this.stroke(path, { colour: this.inks.ground, width: 3 });
    this.fill(path, colour);
  }

  /** Centred above the point. A label that would cover an earlier one is left out. */
  label(point: Flat, text: string, colour: string, abovePx = 0) {
    const [x, y] = this.view.toScreen(point);
    if (x < 0 || y < 0 || x > this.view.width || y > this.view.height) return;
    const width = this.context.measureText(text).width;
    const box = new DOMRect(x - width / 2 - 3, y - abovePx - 8, width + 6, 16);
    if (this.labelled.some((other) => overlap(box, other))) return;
    this.labelled.push(box);
    this.text(box.left + 3, y - abovePx, text, colour);
  }

  text(x: number, y: number, text: string, colour: string) {
    Object.assign(this.context, { strokeStyle: this.inks.ground, fillStyle: colour, lineWidth: 4, globalAlpha: 1 });
    this.context.setLineDash([]);
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }
}
