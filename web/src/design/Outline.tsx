import { startOf } from "../model/geometry";
import { clock, sentence } from "../model/words";
import { Button } from "../shell/Button";
import { Icon, type IconName } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import { parsed } from "./draft";
import { addDrone, addEvent } from "./edits";
import { offerShot } from "./NewShot";
import { colours, plan, scene } from "./planning";
import { chooseTool, entriesOf, type Section, select, selected, time } from "./selection";

export const sectionLooks: Record<Section, { title: string; one: string; icon: IconName; add: () => void }> = {
  targets: { title: "Targets", one: "target", icon: "target", add: () => chooseTool("route") },
  bases: { title: "Bases", one: "base", icon: "base", add: () => chooseTool("base") },
  drones: { title: "Drones", one: "drone", icon: "drone", add: () => addDrone() },
  shots: { title: "Shots", one: "shot", icon: "camera", add: () => offerShot() },
  no_fly: { title: "No-fly zones", one: "no-fly zone", icon: "zone", add: () => chooseTool("no_fly") },
  fence: { title: "Fence", one: "fence", icon: "fence", add: () => chooseTool("fence") },
  landing_spots: { title: "Landing spots", one: "landing spot", icon: "spot", add: () => chooseTool("spot") },
  events: { title: "Events", one: "event", icon: "flag", add: () => addEvent(time.value) },
};

export function Outline() {
  const [name, chosen, mission] = [parsed.value.data?.["name"], selected.value, scene.value?.mission];
  const gappy = new Set(plan.value?.gaps.map(({ shot }) => shot));
  const item = (section: Section, label: string, index: number) => {
    const shot = section === "shots" ? mission?.shots[index] : undefined;
    const current = typeof chosen === "object" && chosen.section === section && chosen.index === index;
    return (
      <button key={index} type="button" class="item" aria-current={current} onClick={() => select({ section, index })}>
        <span style={section === "drones" ? { color: colours.value(label) } : undefined}>
          <Icon name={sectionLooks[section].icon} />
        </span>
        <b>{label}</b>
        {shot && gappy.has(shot.id) && (
          <span class="warning" title="Not all of it is filmed">
            <Icon name="warning" />
          </span>
        )}
        {shot && <small title={sentence(shot.type)}>{clock(startOf(shot.path))}</small>}
      </button>
    );
  };

  return (
    <aside class="left outline" aria-label="Outline">
      <button type="button" class="item title" aria-current={chosen === "mission"} onClick={() => (selected.value = "mission")}>
        <Icon name="settings" />
        <b>{typeof name === "string" ? name : "Mission"}</b>
      </button>
      {(Object.keys(sectionLooks) as Section[]).map((section) => {
        const { title, one, add } = sectionLooks[section];
        const labels = entriesOf(section).map(
          (entry, index) => entry["id"] ?? entry["file"] ?? (section === "shots" ? mission?.shots[index]?.id : undefined),
        );
        return (
          <Panel key={section} title={title} aside={<Button icon="plus" kind="quiet" label={`Add ${one}`} onClick={add} />}>
            <div class="items">
              {labels.map((label, index) =>
                item(
                  section,
                  typeof label === "string" || typeof label === "number" ? String(label) : `${one} ${index + 1}`,
                  index,
                ),
              )}
            </div>
          </Panel>
        );
      })}
    </aside>
  );
}
