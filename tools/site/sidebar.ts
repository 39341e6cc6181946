/** The site's sidebars, from the tables of contents that the pages have already. */

/** A heading in a sidebar, with its pages. */
export interface Group {
  text: string;
  items: { text: string; link: string }[];
  collapsed?: boolean;
}

function linksIn(markdown: string, folder: string): Group["items"] {
  return [...markdown.matchAll(/\[([^\]]+)\]\(([^)#]+)\.md\)/g)].map(([, text, page]) => ({
    text: text.replaceAll("`", ""),
    link: `${folder}${page.replace(/README$/, "")}${page.endsWith("README") ? "" : ".html"}`,
  }));
}

/** A group for each row of the README's table of pages. */
export function guideSidebar(readme: string): Group[] {
  const [, table] = readme.split("\n## Docs\n");
  return [...table.matchAll(/^\| (.+?) +\| (\[.*)$/gm)]
    .map(([, text, links]) => ({ text, items: linksIn(links, "/") }));
}

/** A group for each section of the reference's index. */
export function referenceSidebar(index: string): Group[] {
  const [head, ...sections] = index.split("\n## ");
  const groups = sections.map((section) => ({
    text: section.slice(0, section.indexOf("\n")),
    items: linksIn(section.match(/^\| \[.*?\)/gm)?.join() ?? "", "/docs/reference/"),
    collapsed: true,
  }));
  const all = { text: "Index", link: "/docs/reference/" };
  return [
    { text: "Reference", items: [all, ...linksIn(head, "/docs/reference/")] },
    ...groups.filter(({ items }) => items.length),
  ];
}
