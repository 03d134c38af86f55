import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon, type IconName } from "./Icon";

interface ButtonProps {
  icon?: IconName;
  /** The full name, for a button whose face says less. */
  label?: string;
  kind?: "primary" | "danger" | "hold" | "sky" | "quiet";
  pressed?: boolean;
  disabled?: boolean;
  onClick: () => void;
  children?: ComponentChildren;
}

export function Button({ icon, label, kind, pressed, disabled, onClick, children }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${kind ?? ""}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {icon && <Icon name={icon} />}
      {children !== undefined && <span>{children}</span>}
    </button>
  );
}

/** A button that opens a list of buttons. The browser's popover gives it Escape and light dismissal. */
export function Menu({
  icon,
  label,
  title,
  children,
}: {
  icon?: IconName;
  label?: string;
  title?: string;
  children: ComponentChildren;
}) {
  const opener = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (opener.current) opener.current.popoverTargetElement = list.current;
  }, []);

  function place() {
    const box = opener.current?.getBoundingClientRect();
    if (!box || !list.current) return;
    const [below, leftwards] = [box.bottom < innerHeight * 0.6, box.left > innerWidth / 2];
    Object.assign(list.current.style, {
      top: below ? `${box.bottom + 4}px` : "auto",
      bottom: below ? "auto" : `${innerHeight - box.top + 4}px`,
      left: leftwards ? "auto" : `${box.left}px`,
      right: leftwards ? `${innerWidth - box.right}px` : "auto",
      maxHeight: `${(below ? innerHeight - box.bottom : box.top - 60) - 12}px`,
    });
  }

  return (
    <>
      <button type="button" class="button" ref={opener} aria-label={label} title={label} onClick={place}>
        {icon && <Icon name={icon} />}
        {title && <span>{title}</span>}
        <Icon name="more" />
      </button>
      <div class="menu" popover="auto" ref={list} onClick={() => list.current?.hidePopover()}>
        {children}
      </div>
    </>
  );
}

export function pickFiles(multiple: boolean, take: (files: File[]) => void) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.addEventListener("change", () => take([...(input.files ?? [])]));
  input.click();
}
