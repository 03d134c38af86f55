// The content security policy refuses every string as markup. Leaflet probes for SVG with one constant as it loads.
interface Policies {
  createPolicy(name: string, rules: { createHTML(text: string): string | null }): unknown;
}

(globalThis as { trustedTypes?: Policies }).trustedTypes?.createPolicy("default", {
  createHTML: (text) => (text === "<svg/>" || text === "" ? text : null),
});
