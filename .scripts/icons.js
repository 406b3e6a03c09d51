// Renders the PNG icons from public/icon.svg. Give it the path of a Chromium or Chrome.
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const svg = readFileSync("public/icon.svg", "utf8");
// A maskable icon fills its square, and keeps the drawing inside the circle that every mask leaves.
const FULL_BLEED = "padding: 12%; background: #14323d";
const ICONS = [
  ["icon-192.png", 192, ""],
  ["icon-512.png", 512, ""],
  ["icon-maskable.png", 512, FULL_BLEED],
];

const browser = await chromium.launch({ executablePath: process.argv[2] });
for (const [name, size, style] of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; display: grid; ${style}">${svg}`);
  await page.screenshot({ path: `public/${name}`, omitBackground: true });
}
await browser.close();
