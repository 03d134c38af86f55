import { type Enu, lerp, radians } from "../model/geometry";

export const picture = { width: 320, height: 180 };

const nearM = 0.5;
const wideFovDeg = 80;
const mostZoom = 10;

/** How much of the scene each framing holds from top to bottom, at the subject. The agent zooms by the same figures. */
const pictureHeightsM: Record<string, number | undefined> = {
  extreme_long: 45,
  very_long: 15,
  long: 6,
  medium: 3.6,
  medium_close_up: 2.7,
  close_up: 2,
};

const dot = (a: Enu, b: Enu) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A level camera with a usual drone's lens. */
export class Perspective {
  private readonly axes: [right: Enu, up: Enu, forward: Enu];
  private readonly focalPx: number;

  constructor(
    private readonly eye: Enu,
    direction: Enu,
    framing: string | undefined,
    subjectM: number | undefined,
  ) {
    const [yaw, pitch] = [
      Math.atan2(direction[0], direction[1]),
      Math.atan2(direction[2], Math.hypot(direction[0], direction[1])),
    ];
    const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
    this.axes = [
      [cosYaw, -sinYaw, 0],
      [-sinYaw * sinPitch, -cosYaw * sinPitch, cosPitch],
      [sinYaw * cosPitch, cosYaw * cosPitch, sinPitch],
    ];
    const [widePx, heightM] = [picture.width / 2 / Math.tan(radians(wideFovDeg / 2)), pictureHeightsM[framing ?? ""]];
    this.focalPx =
      heightM && subjectM ? Math.min(widePx * mostZoom, Math.max(widePx, (picture.height * subjectM) / heightM)) : widePx;
  }

  get horizonY(): number {
    return picture.height / 2 + (this.focalPx * this.axes[2][2]) / Math.max(1e-3, this.axes[1][2]);
  }

  /** Undefined behind the camera. */
  project(point: Enu): { x: number; y: number; pixelsPerM: number } | undefined {
    const seen = this.seen(point);
    return seen[2] < nearM ? undefined : this.flattened(seen);
  }

  /** An SVG path of the part of the line that is in front of the camera. */
  line(points: readonly Enu[]): string {
    const seen = points.map((point) => this.seen(point));
    return seen
      .slice(1)
      .map((b, index) => {
        const a = seen[index] ?? b;
        if (a[2] < nearM && b[2] < nearM) return "";
        const share = (nearM - a[2]) / (b[2] - a[2]);
        const cut: Enu = [lerp(a[0], b[0], share), lerp(a[1], b[1], share), nearM];
        const [from, to] = [this.flattened(a[2] < nearM ? cut : a), this.flattened(b[2] < nearM ? cut : b)];
        return `M${from.x.toFixed(1)} ${from.y.toFixed(1)}L${to.x.toFixed(1)} ${to.y.toFixed(1)}`;
      })
      .join("");
  }

  private seen([east, north, up]: Enu): Enu {
    const ray: Enu = [east - this.eye[0], north - this.eye[1], up - this.eye[2]];
    return [dot(ray, this.axes[0]), dot(ray, this.axes[1]), dot(ray, this.axes[2])];
  }

  private flattened([right, up, depth]: Enu) {
    const pixelsPerM = this.focalPx / depth;
    return { x: picture.width / 2 + right * pixelsPerM, y: picture.height / 2 - up * pixelsPerM, pixelsPerM };
  }
}
