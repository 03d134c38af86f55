import { type Field, Form } from "../forms/Form";
import { type Entry, isEntry } from "../model/mission";
import { sentence } from "../model/words";
import { Button } from "../shell/Button";
import { Icon } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import { shotFields } from "../shots/shotFields";
import { Diagram, shotTypes } from "../shots/types";
import { edit, parsed } from "./draft";
import { add, duplicate, patch, remove } from "./edits";
import { fieldsOf, marginFields, originFields, plannerFields, windFields } from "./fields";
import { sectionLooks } from "./Outline";
import { fitNotes, gapNotes, intruderNotes, type PlanNote, PlanNotes } from "./PlanNotes";
import { isCurrent, plan, type Problem, problems, remarks, scene } from "./planning";
import { entriesOf, filledAt, givenAt, type Place, sections, selected, selectedShot } from "./selection";
import { showLine } from "./TextPane";

export function Inspector() {
  const chosen = selected.value;
  const distinct = remarks.value.filter(({ cause }, index, all) => all.findIndex((other) => other.cause === cause) === index);
  // A plan repeats its mission's warnings, so an outdated one would bring back those that an edit has mended.
  const warned = [...new Set([...(scene.value?.warnings ?? []), ...((isCurrent.value && plan.value?.warnings) || [])])];
  const warnings = warned.map((cause) => distinct.find((remark) => remark.cause === cause) ?? { line: 0, key: "", cause });
  return (
    <aside class="right" aria-label="Inspector">
      <Notes title="Problems" kind="alarm" notes={problems.value} />
      {chosen === "mission" ? <MissionForm /> : chosen && <EntryForm key={`${chosen.section} ${chosen.index}`} place={chosen} />}
      <Notes title="Warnings" kind="warning" notes={warnings} />
      <Gaps />
      {plan.value && <Stretches title="Fitted to the road" notes={fitNotes(plan.value)} />}
      {plan.value && <Stretches title="Drones in the picture" notes={intruderNotes(plan.value)} />}
      <Notes title="Remarks" kind="info" notes={distinct.filter(({ cause }) => !warned.includes(cause))} />
    </aside>
  );
}

const deselect = <Button icon="cross" kind="quiet" label="Close" onClick={() => (selected.value = undefined)} />;

function EntryForm({ place }: { place: Place }) {
  const [given, mission, shot, { section }] = [givenAt(place), scene.value?.mission, selectedShot(), place];
  if (!given) return null;
  const fields = section !== "shots" ? fieldsOf(section, given, mission) : mission ? shotFields(mission, given, shot) : [];
  const other = section === "no_fly" ? "fence" : section === "fence" ? "no_fly" : undefined;
  const leave = [[entriesOf(section).length === 1 ? [section] : [section, place.index], undefined]] as const;
  return (
    <Panel title={sentence(sectionLooks[section].one)} aside={deselect}>
      {shot && (
        <div class="shot-type">
          <Diagram type={shot.type} />
          <p>
            <b>{sentence(shot.type)}</b>
            {shotTypes[shot.type].says}
          </p>
        </div>
      )}
      {shot && plan.value && <PlanNotes notes={gapNotes(plan.value)} shotId={shot.id} />}
      <Form fields={fields} given={given} filled={filledAt(place)} onChange={(values) => patch(place, values)} />
      <div class="row">
        {other ? (
          <Button
            icon={sectionLooks[other].icon}
            onClick={() => add(other, { ...given, from: undefined, until: undefined }, leave)}
          >
            Make it a {sectionLooks[other].one}
          </Button>
        ) : (
          <Button icon="copy" onClick={() => duplicate(place)}>
            Duplicate
          </Button>
        )}
        <Button icon="bin" onClick={() => remove(place)}>
          Delete
        </Button>
      </div>
    </Panel>
  );
}

function MissionForm() {
  const [data, mission] = [parsed.value.data ?? {}, scene.value?.mission];
  const part = (title: string, key: "origin" | "wind" | "margins" | "planner", fields: Field[], first: Entry = {}) => {
    const [given, filled] = [data[key], mission?.[key]];
    const onChange = (values: Entry) =>
      edit(Object.entries({ ...(isEntry(given) ? {} : first), ...values }).map(([name, value]) => [[key, name], value]));
    return (
      <>
        <h3>{title}</h3>
        <Form fields={fields} given={isEntry(given) ? given : {}} filled={isEntry(filled) ? filled : {}} onChange={onChange} />
      </>
    );
  };
  return (
    <Panel title="Mission" aside={deselect}>
      <Form
        fields={[{ key: "name", label: "Name", kind: "text" }]}
        given={data}
        onChange={({ name }) => edit([[["name"], name]])}
      />
      {part(data["origin"] ? "Origin" : "Origin, which is needed to fly", "origin", originFields, { lat: 0, lon: 0 })}
      {part("Wind", "wind", windFields, { speed: 0, from: 0 })}
      {part(data["margins"] === "none" ? "Margins: none, so it cannot be flown" : "Margins", "margins", marginFields)}
      {part("Planner", "planner", plannerFields)}
    </Panel>
  );
}

function Gaps() {
  const now = plan.value;
  return now && now.requested > 0 ? (
    <Panel title="Not filmed" aside={now.gaps.length > 0 && <span class="badge">{now.gaps.length}</span>}>
      {now.gaps.length === 0 ? (
        <p class="none">
          <Icon name="check" />
          Every second of every shot is filmed.
        </p>
      ) : (
        <PlanNotes notes={gapNotes(now)} />
      )}
    </Panel>
  ) : (
    <Panel title="Getting started">
      <ol class="steps">
        <li>Drop in a route (GPX, KML, GeoJSON or CSV), or draw one.</li>
        <li>Drop in or draw the no-fly zones and the fence.</li>
        <li>Drag the base to where the crew will stand.</li>
        <li>Choose Shot, and pick a place on the route.</li>
      </ol>
    </Panel>
  );
}

/** What the plan says of the selected shot, or else of every shot. */
function Stretches({ title, notes }: { title: string; notes: PlanNote[] }) {
  const shotId = selectedShot()?.id;
  const count = notes.filter(({ shot }) => shotId === undefined || shot === shotId).length;
  return count === 0 ? null : (
    <Panel title={title} aside={<span class="badge">{count}</span>}>
      <PlanNotes notes={notes} shotId={shotId} />
    </Panel>
  );
}

function Notes({ title, kind, notes }: { title: string; kind: "alarm" | "warning" | "info"; notes: Problem[] }) {
  const show = ({ key, line }: Problem) => {
    const [, name, index] = /^(\w+)\[(\d+)\]/.exec(key) ?? [];
    const section = sections.find((each) => each === name);
    if (section) selected.value = { section, index: Number(index) };
    else if (line > 0) showLine(line);
  };
  return notes.length === 0 ? null : (
    <Panel title={title} aside={<span class="badge">{notes.length}</span>}>
      <ul class="notes" role={kind === "alarm" ? "alert" : undefined}>
        {notes.map((note) => (
          <li class={kind}>
            <Icon name={kind} />
            <button type="button" onClick={() => show(note)}>
              {note.cause}
              {note.line > 0 && (
                <small>
                  Line {note.line}
                  {note.key && ` · ${note.key}`}
                </small>
              )}
            </button>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
