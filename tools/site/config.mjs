// VitePress's settings. mod.ts copies them beside the sidebars that it writes.
import { readFileSync } from "node:fs";

const sidebar = JSON.parse(readFileSync(".vitepress/sidebar.json", "utf8"));

export default {
  title: "gmtts",
  description: "The Generic Mapping Tools for TypeScript",
  srcDir: "pages",
  outDir: "../site",
  metaChunk: true,
  // The index for searching is one large file, which loads at the first search.
  vite: { build: { chunkSizeWarningLimit: 4000 } },
  head: [
    ["link", { rel: "icon", href: "data:," }],
    // The name of a call can be wider than a phone.
    ["style", {}, ".vp-doc h1, .pager-link .title { overflow-wrap: anywhere }"],
  ],
  markdown: {
    // The pages are written for any Markdown viewer: braces are text, and anchors are GitHub's.
    attrs: { disable: true },
    anchor: { slugify: (text) => text.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-") },
    config(markdown) {
      const render = markdown.render.bind(markdown);
      markdown.render = (...args) => `<div v-pre>${render(...args)}</div>`;
    },
  },
  themeConfig: {
    nav: [
      { text: "Tutorial", link: "/docs/tutorial.html" },
      { text: "Gallery", link: "/docs/gallery.html" },
      { text: "Reference", link: "/docs/reference/" },
    ],
    sidebar,
    search: { provider: "local" },
  },
};
