import { effect, signal } from "@preact/signals";

export const theme = signal(localStorage.getItem("theme") === "studio" ? "studio" : "daylight");

effect(() => {
  document.documentElement.dataset["theme"] = theme.value;
  localStorage.setItem("theme", theme.value);
});

export const tiles = { address: localStorage.getItem("tiles") ?? "", credit: localStorage.getItem("tiles-credit") ?? "" };

/** The source that the content security policy must allow for a tile address, or undefined if it is not one. */
export function tileSource(address: string): string | undefined {
  const source = /^https?:\/\/(\{s\}\.)?[a-z0-9.-]+(:\d+)?(?=\/)/i.exec(address)?.[0];
  return /\{z\}/.test(address) && /\{x\}/.test(address) && /\{-?y\}/.test(address) && !/\{(?!([szxyr]|-y)\})/.test(address)
    ? source?.replace("{s}", "*")
    : undefined;
}

/** The coordinator reads the cookie and lets images come from that one server. The new policy needs a reload. */
export function setTiles(address: string, credit: string) {
  localStorage.setItem("tiles", address);
  localStorage.setItem("tiles-credit", credit);
  allowTiles(address);
  location.reload();
}

function allowTiles(address: string) {
  const source = encodeURIComponent(tileSource(address) ?? "");
  document.cookie = `cinefleet-tiles-${location.port}=${source}; max-age=31536000; samesite=lax`;
}

allowTiles(tiles.address);
