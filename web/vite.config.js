import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  build: {
    outDir: "../artifacts/web",
    emptyOutDir: true,
    // The content security policy allows no inline font or style.
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    // One script, so that an open page never needs a coordinator that has gone.
    chunkSizeWarningLimit: 1000,
  },
});
