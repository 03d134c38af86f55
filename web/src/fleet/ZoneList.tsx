import { useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { clock } from "../model/words";
import { hasWindow, zoneStateAt } from "../model/zones";
import { Icon } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import type { Fleet } from "./Fleet";

const mostListed = 8;

/** The zones that come and go. Those that always hold are on the map only, since there may be hundreds. */
export function ZoneList({ fleet, controls }: { fleet: Fleet; controls?: (zoneId: string) => ComponentChildren }) {
  const t = useComputed(() => Math.max(0, Math.floor(fleet.missionS.value ?? 0))).value;
  const zones = (fleet.mission.value?.no_fly ?? [])
    .filter((zone) => hasWindow(zone) && zoneStateAt(zone, t) !== "over")
    .toSorted((a, b) => (a.from ?? 0) - (b.from ?? 0));
  const lifted = fleet.liftedZones.value;
  return zones.length + lifted.length === 0 ? null : (
    <Panel title="No-fly zones">
      <ul class="notes zones">
        {zones.slice(0, mostListed).map((zone) => {
          const isActive = zoneStateAt(zone, t) === "active";
          return (
            <li class={isActive ? "warning" : ""}>
              <Icon name={isActive ? "zone" : "fence"} />
              <span>
                <b>{zone.id}</b>
                <small>
                  {isActive ? "Active" : `Begins in ${clock((zone.from ?? 0) - t)}`}
                  {zone.until !== undefined && `, until ${clock(zone.until)}`}
                </small>
              </span>
              {controls?.(zone.id)}
            </li>
          );
        })}
        {zones.length > mostListed && <li>And {zones.length - mostListed} more.</li>}
        {lifted.map(({ id, at_s }) => (
          <li>
            <Icon name="check" />
            <span>
              <b>{id}</b>
              <small>Lifted at {clock(at_s)}</small>
            </span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
