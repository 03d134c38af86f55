import { isCollection, isMap, isNode, isPair, stringify, type YAMLMap, type YAMLSeq } from "yaml";
import { isEntry, isList, type Value } from "../../model/mission";

export type Collection = YAMLMap | YAMLSeq;

export interface Splice {
  from: number;
  to: number;
  text: string;
}

/** Says which characters to change, in the style of their neighbours: block or flow, YAML or JSON, LF or CRLF. */
export class Layout {
  private readonly newline: string;
  private readonly json: boolean;

  constructor(private readonly text: string) {
    this.newline = text.includes("\r\n") ? "\r\n" : "\n";
    this.json = /^\s*\{\s*"/.test(text);
  }

  overwrite(node: unknown, value: Value): Splice {
    return { from: this.startOf(node), to: this.endOf(node), text: this.inline(value) };
  }

  replace(parent: Collection, index: number, value: Value): Splice {
    const item = parent.items[index];
    if (!isPair(item)) return this.overwrite(item, value);
    const bare = !isNode(item.value) || this.startOf(item.value) >= this.endOf(item.value);
    if (!bare && !isBlock(item.value) && (parent.flow || !isTable(value))) return this.overwrite(item.value, value);
    const anchor = isCollection(item.value) && item.value.anchor ? ` &${item.value.anchor}` : "";
    return { from: this.endOf(item.key), to: this.endOf(item), text: `:${anchor}${this.afterColon(parent, value)}` };
  }

  append(parent: Collection, key: string | number, value: Value): Splice {
    const last = parent.items.at(-1);
    const entry = isMap(parent) ? `${this.inline(key)}:${this.afterColon(parent, value)}` : this.inline(value);
    const insert = (at: number, text: string) => ({ from: at, to: at, text });
    if (!parent.flow) {
      return insert(
        this.lineEnd(this.endOf(last)),
        `${this.newline}${this.indentOf(parent)}${isMap(parent) ? "" : "- "}${entry}`,
      );
    }
    if (last === undefined) return insert(this.startOf(parent) + 1, entry);
    const before = this.text.slice(this.lineStart(this.startOf(last)), this.startOf(last));
    return insert(this.endOf(last), `,${before.trim() === "" ? this.newline + before : " "}${entry}`);
  }

  remove(parent: Collection, index: number): Splice[] {
    const [previous, item, next] = [parent.items[index - 1], parent.items[index], parent.items[index + 1]];
    const [start, end] = [this.startOf(item), this.endOf(item)];
    const cut = (from: number, to: number) => ({ from, to, text: "" });
    if (parent.flow) {
      const comma = this.commaAfter(end) ?? (previous === undefined ? undefined : this.commaAfter(this.endOf(previous)));
      if (comma === undefined) return [cut(start, end)];
      if (comma >= end) return [cut(start, comma + (/^,\s*/.exec(this.text.slice(comma))?.[0].length ?? 1))];
      return this.text.slice(comma + 1, start).trim() === "" ? [cut(comma, end)] : [cut(comma, comma + 1), cut(start, end)];
    }

    if (previous === undefined && next === undefined) {
      return [
        {
          from: this.startOf(parent),
          to: this.lineEnd(end),
          text: `${this.indentOf(parent) === "" ? "  " : ""}${isMap(parent) ? "{}" : "[]"}`,
        },
      ];
    }
    const column = this.indentOf(parent).length;
    let line = this.lineStart(start);
    while (!isMap(parent) && line > 0 && this.text[line + column] !== "-") line = this.lineStart(line - 1);

    // The first key of a list's entry shares its line with the dash, which must stay.
    if (this.text.slice(line, line + column).trim() !== "") {
      return [cut(line + column, this.lineEnd(end) + this.newline.length + column)];
    }
    return [cut(line, this.lineEnd(end) + this.newline.length)];
  }

  private inline(value: Value): string {
    if (this.json) return JSON.stringify(value);

    // Written within a list, so that text with a comma or a bracket is quoted.
    const options = {
      collectionStyle: "flow",
      flowCollectionPadding: false,
      lineWidth: 0,
      aliasDuplicateObjects: false,
    } as const;
    return stringify([value], options).trim().slice(1, -1);
  }

  /** A list of entries gets a line for each. */
  private afterColon(parent: Collection, value: Value): string {
    return parent.flow || !isTable(value)
      ? ` ${this.inline(value)}`
      : value.map((entry) => `${this.newline}${this.indentOf(parent)}  - ${this.inline(entry)}`).join("");
  }

  private startOf(node: unknown): number {
    return isPair(node) ? this.startOf(node.key) : isNode(node) ? (node.range?.[0] ?? 0) : 0;
  }

  /** Short of any comment or blank line that follows. */
  private endOf(node: unknown): number {
    if (isBlock(node)) return this.endOf(node.items.at(-1));
    if (isPair(node)) return Math.max(this.endOf(node.key), this.endOf(node.value));
    let end = isNode(node) ? (node.range?.[1] ?? 0) : 0;
    while (/\s/.test(this.text.charAt(end - 1))) end--;
    return end;
  }

  private commaAfter(at: number): number | undefined {
    const gap = /^(?:\s|#.*\r?\n)*,/.exec(this.text.slice(at))?.[0];
    return gap === undefined ? undefined : at + gap.length - 1;
  }

  private indentOf(block: Collection): string {
    return " ".repeat(this.startOf(block) - this.lineStart(this.startOf(block)));
  }

  private lineStart(at: number): number {
    return at === 0 ? 0 : this.text.lastIndexOf("\n", at - 1) + 1;
  }

  private lineEnd(at: number): number {
    return at + this.text.slice(at).search(/\r?\n|$/);
  }
}

const isBlock = (node: unknown): node is Collection => isCollection(node) && !node.flow;
const isTable = (value: Value): value is readonly Value[] => isList(value) && value.length > 0 && value.every(isEntry);
