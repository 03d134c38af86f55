import { type Document, isAlias, isCollection, isMap, isNode, isScalar, type Node, parseDocument, visit } from "yaml";
import { type Entry, isEntry, isList, type Value } from "../../model/mission";
import { type Collection, Layout, type Splice } from "./Layout";

export type KeyPath = readonly (string | number)[];

/** Undefined deletes. An index one past a list's end appends. */
export type Change = readonly [path: KeyPath, value: Value | undefined];

/** A mission file, YAML or JSON. An edit rewrites only the characters of what it changes. */
export class MissionText {
  /** Undefined while the text does not parse as a mapping. */
  readonly data: Entry | undefined;
  private readonly document: Document;

  constructor(readonly text: string) {
    this.document = parseDocument(text, { merge: true, prettyErrors: false, logLevel: "silent" });
    try {
      const data: unknown = this.document.errors.length === 0 && this.document.toJS({ maxAliasCount: 10_000 });
      this.data = isEntry(data) ? data : undefined;
    } catch {
      this.data = undefined;
    }
  }

  /** Throws, and so changes nothing, if the text does not parse before or after. */
  edited(changes: readonly Change[]): MissionText {
    if (!this.data) {
      const line = this.text.slice(0, this.document.errors[0]?.pos[0] ?? 0).split("\n").length;
      throw new Error(`Line ${line} of the mission has a mistake. Mend it under Text first.`);
    }

    // Plain replacements do not disturb each other, so a run of them needs one parse.
    const splices: Splice[] = [];
    let done = 0;
    for (const change of changes) {
      const plain = isScalar(this.document.getIn(change[0], true)) && change[1] !== undefined;
      if (!plain && splices.length > 0) break;
      splices.push(...this.splicesFor(change));
      done++;
      if (!plain && splices.length > 0) break;
    }
    if (splices.length === 0) return this;

    const text = splices
      .toSorted((a, b) => b.from - a.from)
      .reduce((all, { from, to, text }) => all.slice(0, from) + text + all.slice(to), this.text);
    const next = new MissionText(text);
    if (!next.data) throw new Error("This edit does not fit the way that the file is laid out. Make it under Text.");
    return next.edited(changes.slice(done));
  }

  private splicesFor([path, value]: Change): Splice[] {
    const layout = new Layout(this.text);
    let [node, data]: [Collection, Value | undefined] = [this.document.contents as Collection, this.data];
    for (const [depth, key] of path.entries()) {
      const rest = path.slice(depth + 1);
      const index = isMap(node) ? node.items.findIndex((pair) => isScalar(pair.key) && pair.key.value === key) : Number(key);
      const child = node.get(key, true);
      data = childOf(data, key);
      if (isCollection(child) && rest.length > 0 && (child.items.length > 0 || value === undefined)) {
        node = child as Collection;
        continue;
      }

      // From here down there is nothing of its own to edit: it is absent, empty, a word or an alias.
      if (rest.reduce(childOf, data) === value) return [];
      const whole = changed(data, rest, value);
      if (!isNode(child) && !node.has(key)) return whole === undefined ? [] : [layout.append(node, key, whole)];
      const orphans = isNode(child) ? this.inlineAliasesOf(child, whole === undefined, layout) : [];
      return [...orphans, ...(whole === undefined ? layout.remove(node, index) : [layout.replace(node, index, whole)])];
    }
    return [];
  }

  /** An alias whose anchor is about to go is written out in its place. */
  private inlineAliasesOf(going: Node, withItsAnchor: boolean, layout: Layout): Splice[] {
    const inside = new Set<unknown>();
    visit(going, { Node: (_, node) => void inside.add(node) });
    if (!withItsAnchor) inside.delete(going);
    if (![...inside].some((node) => isNode(node) && !isAlias(node) && node.anchor)) return [];

    const splices: Splice[] = [];
    visit(this.document, {
      Alias: (_, alias) => {
        const source = alias.resolve(this.document);
        if (source && inside.has(source) && !inside.has(alias)) {
          splices.push(layout.overwrite(alias, source.toJS(this.document) as Value));
        }
      },
    });
    return splices;
  }
}

export const childOf = (data: Value | undefined, key: string | number) =>
  isList(data) ? data[Number(key)] : isEntry(data) ? data[key] : undefined;

/** A copy of `data` with the change made. */
export function changed(data: Value | undefined, [key, ...rest]: KeyPath, value: Value | undefined): Value | undefined {
  if (key === undefined) return value;
  const child = changed(childOf(data, key), rest, value);
  if (typeof key === "number") return (isList(data) ? data : []).toSpliced(key, 1, ...(child === undefined ? [] : [child]));
  return Object.fromEntries(
    Object.entries({ ...(isEntry(data) ? data : {}), [key]: child }).filter(([, each]) => each !== undefined),
  );
}
