import type { ShotType } from "../model/mission";

interface Description {
  says: string;
  /** In a picture of 96 by 56, where the target travels to the right along y = 38. */
  camera: [x: number, y: number, facingDeg: number];
  move?: string;
}

export const shotTypes: Record<ShotType, Description> = {
  chase: { says: "Behind the target", camera: [14, 38, 0], move: "M14 24h26m-5-4l5 4-5 4" },
  lead: { says: "Ahead, looking back", camera: [82, 38, 180], move: "M62 24h26m-5-4l5 4-5 4" },
  lateral: { says: "Beside the target", camera: [48, 9, 90], move: "M58 9h26m-5-4l5 4-5 4" },
  flyby: { says: "Overtakes at a side", camera: [16, 12, 40], move: "M26 9h62m-5-4l5 4-5 4" },
  establish: { says: "Closes in from high", camera: [10, 8, 38], move: "M22 5l22 17m-6 0h6l-1-6" },
  orbit: { says: "An arc round it", camera: [20, 38, 0], move: "M22 28a28 28 0 0153 4m-5-4l5 4 3-6" },
  static: { says: "Holds still and pans", camera: [48, 9, 90], move: "M30 16q18 18 36 0m-6 0h6v6" },
  elevator: { says: "Climbs on the spot", camera: [22, 26, 25], move: "M10 30V5m-4 5l4-5 4 5" },
  fly_through: { says: "Flies its own line", camera: [12, 16, 0], move: "M34 16h54m-5-4l5 4-5 4" },
  path: { says: "A timed path", camera: [10, 22, -10], move: "M28 18l14-11 20 13 24-11m-6-2l6 2-2 6" },
};

export function Diagram({ type }: { type: ShotType }) {
  const {
    camera: [x, y, facingDeg],
    move,
  } = shotTypes[type];
  return (
    <svg class="diagram" viewBox="0 0 96 56" aria-hidden="true">
      <path class="road" d="M4 38h88" />
      <path class="move" d={move} />
      <g transform={`translate(${x} ${y}) rotate(${facingDeg})`}>
        <path class="sight" d="M0 0l22-9v18z" />
        <circle r="4.5" />
      </g>
      <path class="subject" d="M44 32l11 6-11 6z" />
    </svg>
  );
}
