const levelShade = 128;

/** How opaque each pixel's ink is, as RGBA in black: one picture for the slopes in shadow, and one for those in the light. */
export function maskOf(shades: Uint8Array, side: "shadow" | "light"): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(4 * shades.length);
  const gain = side === "light" ? 2 : -2;
  shades.forEach((shade, index) => (pixels[4 * index + 3] = gain * (shade - levelShade)));
  return pixels;
}
