import { type ReadonlySignal, useSignal } from "@preact/signals";
import * as leaflet from "leaflet";
import { type ComponentChildren, createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Frame, type Geo } from "../model/frame";
import type { Flat } from "../model/geometry";
import { metres } from "../model/words";
import { Button } from "../shell/Button";
import { theme, tiles } from "../shell/preferences";
import { gridStepM, paintGrid } from "./painting";
import { Pen, readInks } from "./Pen";
import { boxOf, Viewport } from "./viewport";

const ViewContext = createContext<ReadonlySignal<Viewport | undefined> | undefined>(undefined);

export const useViewport = () => useContext(ViewContext)?.value;

interface MapProps {
  origin: Geo | undefined;
  /** What to bring into view: at first, when `subject` changes, and on request. */
  extent: () => Flat[];
  subject: unknown;
  /** What the map keeps in view while Follow is on. */
  followed?: () => Flat[];
  drawing?: boolean;
  onPick?: (point: Flat, view: Viewport) => void;
  /** A layer under the grid. */
  backdrop?: ComponentChildren;
  /** Layers and pins. */
  children: ComponentChildren;
}

/** Leaflet pans, zooms and fetches tiles. Everything of ours is drawn over it, in the mission's metres. */
export function MapView(props: MapProps) {
  const { origin, subject, followed, drawing, backdrop, children } = props;
  const [holder, root, map, latest] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<leaflet.Map>(),
    useRef(props),
  ];
  const [view, following] = [useSignal<Viewport | undefined>(undefined), useSignal(false)];
  const frame = useMemo(() => new Frame(origin ?? { lat: 0, lon: 0 }), [origin?.lat, origin?.lon, origin?.amsl]);
  const tiled = origin !== undefined && tiles.address !== "";
  latest.current = props;

  function fit(points: Flat[], leastM: number) {
    const { west, east, south, north } = boxOf(points.length > 0 ? points : [[0, 0]]);
    const [wideM, tallM] = [Math.max(0, leastM - (east - west)) / 2, Math.max(0, leastM - (north - south)) / 2];
    const corners = [frame.toGeo([west - wideM, south - tallM]), frame.toGeo([east + wideM, north + tallM])];
    map.current?.fitBounds(
      corners.map(({ lat, lon }) => [lat, lon]),
      { paddingTopLeft: [36, props.onPick ? 80 : 36], paddingBottomRight: [68, 40], animate: false },
    );
  }

  const fitAll = () => {
    const points = latest.current.extent();
    following.value = false;
    fit(points, points.length > 1 ? 60 : 300);
  };

  useLayoutEffect(() => {
    if (!holder.current) return;
    const options = {
      zoomControl: false,
      attributionControl: false,
      zoomAnimation: false,
      doubleClickZoom: false,
      zoomSnap: 0,
      minZoom: 7,
      maxZoom: 23,
    };
    const made = (map.current = leaflet.map(holder.current, options));
    if (tiled) leaflet.tileLayer(tiles.address, { maxZoom: 23, maxNativeZoom: 19 }).addTo(made);
    let settling = 0;
    made.on("move zoom resize viewreset", () => {
      // Pins glide between reports, but must not lag behind the map.
      root.current?.classList.add("moving");
      clearTimeout(settling);
      settling = window.setTimeout(() => root.current?.classList.remove("moving"), 150);
      view.value = new Viewport(made, frame);
    });
    made.on("dragstart", () => (following.value = false));
    made.on("click", ({ containerPoint }) => pick(containerPoint.x, containerPoint.y));
    const watcher = new ResizeObserver(() => made.invalidateSize({ animate: false }));
    watcher.observe(holder.current);
    return () => {
      watcher.disconnect();
      made.remove();
    };
  }, [frame, tiled]);

  useLayoutEffect(fitAll, [frame, tiled, subject]);

  useEffect(() => {
    if (!following.value) return;
    const follow = () => {
      const [points, now] = [latest.current.followed?.() ?? [], view.peek()];
      const strays = (point: Flat) =>
        now?.toScreen(point).some((at, axis) => at < 30 || at > (axis === 0 ? now.width : now.height) - 30);
      if (points.some(strays)) fit(points, 160);
    };
    fit(latest.current.followed?.() ?? [], 160);
    const timer = setInterval(follow, 400);
    return () => clearInterval(timer);
  }, [following.value, frame]);

  function pick(x: number, y: number) {
    const now = view.peek();
    if (now) latest.current.onPick?.(now.toLocal(x, y), now);
  }

  const pickCentre = (event: KeyboardEvent) => {
    const now = view.peek();
    if (event.key !== "Enter" || !now) return;
    event.preventDefault();
    pick(now.width / 2, now.height / 2);
  };

  const grid = useMemo(() => (pen: Pen) => paintGrid(pen, tiled), [tiled]);
  return (
    <div class={`map ${drawing ? "drawing" : ""}`} ref={root}>
      <div ref={holder} role="application" aria-label="Map" onKeyDown={pickCentre} />
      <ViewContext.Provider value={view}>
        <div class="overlay">
          {backdrop}
          <Layer paint={grid} />
          {children}
          <Scale credit={tiled ? tiles.credit : ""} />
        </div>
      </ViewContext.Provider>
      <div class="map-controls">
        <Button icon="plus" label="Zoom in" onClick={() => map.current?.zoomIn()} />
        <Button icon="minus" label="Zoom out" onClick={() => map.current?.zoomOut()} />
        <Button icon="fit" label="Show everything" onClick={fitAll} />
        {followed && (
          <Button
            icon="follow"
            label="Follow the action"
            pressed={following.value}
            onClick={() => (following.value = !following.value)}
          />
        )}
      </div>
    </div>
  );
}

/** A canvas that is painted again when the map moves or `paint` is a new function. */
export function Layer({ paint, name }: { paint: (pen: Pen) => void; name?: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const view = useViewport();
  const inks = useMemo(readInks, [theme.value]);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !view) return;
    const [width, height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
    if (context.canvas.width !== width || context.canvas.height !== height) Object.assign(context.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    paint(new Pen(context, view, inks));
  }, [view, paint, inks]);
  return <canvas ref={canvas} class={name} />;
}

function Scale({ credit }: { credit: string }) {
  const view = useViewport();
  return view ? (
    <div class="scale" role="img" aria-label={`Scale: a grid square is ${metres(gridStepM(view))}. North is up.`}>
      <i style={{ width: `${gridStepM(view) * view.pixelsPerM}px` }} />
      {metres(gridStepM(view))} grid · N ↑{credit && ` · ${credit}`}
    </div>
  ) : null;
}
