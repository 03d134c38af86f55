import type { ComponentChildren } from "preact";

export function Panel({ title, aside, children }: { title: string; aside?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section class="panel" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Figure({ name, note, children }: { name: string; note?: string; children: ComponentChildren }) {
  return (
    <div class="figure" role="group" aria-label={name}>
      <span>{name}</span>
      <b>{children}</b>
      {note && <small>{note}</small>}
    </div>
  );
}

export function Chip({ colour, children }: { colour: string; children: string }) {
  return (
    <span class="chip" title={children} style={{ "--drone": colour }}>
      {children}
    </span>
  );
}
