// What makes the built editor an installable, offline site that keeps to itself.
import { readFileSync } from "node:fs";
import { VitePWA } from "vite-plugin-pwa";
import { CSOUND_FILE, csoundFile } from "./csound.js";

// Tone.js and standardized-audio-context load their workers and worklets from blob: URLs.
const CONTENT_POLICY = [
  "default-src 'self' blob: data:",
  "script-src 'self' blob: 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in the build, since the development server needs inline scripts and a socket. */
const contentPolicy = {
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      (charset) =>
        `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

/** Vite lists the licences of what it bundles, but the service worker is made apart from that. */
const workboxLicence = {
  name: "workbox-licence",
  generateBundle: {
    order: "post",
    handler(_options, bundle) {
      const licence = readFileSync(new URL("../node_modules/workbox-core/LICENSE", import.meta.url), "utf8");
      bundle["licences.md"].source += `\n## Workbox (MIT)\n\n${licence}`;
    },
  },
};

const offline = () =>
  VitePWA({
    // src/ui/features/documents/updates.ts registers the worker, and decides when a new one takes over.
    injectRegister: false,
    registerType: "prompt",
    includeManifestIcons: false,
    manifest: {
      name: "Stickpoint",
      short_name: "Stickpoint",
      description: "An envelope workstation",
      display: "standalone",
      background_color: "#14323d",
      theme_color: "#14323d",
      icons: [
        { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
        { src: "icon-192.png", sizes: "192x192", type: "image/png" },
        { src: "icon-512.png", sizes: "512x512", type: "image/png" },
        { src: "icon-maskable.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
      ],
    },
    workbox: {
      globPatterns: ["**/*"],
      // Few visitors want Csound, so src/audio/csound-file.ts keeps it once it has been used.
      globIgnores: ["manifest.webmanifest", CSOUND_FILE],
      // The first visit is served from the cache too, as soon as that is full.
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Other pages may share the editor's folder, so only its own address gives the editor.
      navigateFallback: null,
      // `stickpoint edit` serves its own page, so that the two are of one release. This is for when it has stopped.
      runtimeCaching: [
        {
          urlPattern: /\/edit(#.*)?$/,
          handler: "NetworkOnly",
          options: { precacheFallback: { fallbackURL: "index.html" } },
        },
      ],
      ignoreURLParametersMatching: [/./],
    },
  });

export const sitePlugins = () => [contentPolicy, csoundFile, workboxLicence, offline()];
