/**
 * `deno task gallery [NAME…]`: runs the examples, or those named, for their pictures in docs/images,
 * and writes docs/gallery.md. With `--page` it writes only that.
 */
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { shrink } from "./png.ts";

/** The root of the checkout. */
export const ROOT: string = fileURLToPath(new URL("../", import.meta.url));

/** One entry of the gallery. */
export interface Example {
  /** Its heading. */
  title: string;
  /** Its script or recipe in examples/, and then any table that goes with it. */
  sources: string[];
  /** The pictures that the gallery shows. */
  pictures: string[];
  /** What else it writes. */
  extras: string[];
}

function script(name: string, title: string, ...extras: string[]): Example {
  return { title, sources: [`${name}.ts`], pictures: [`${name}.png`], extras };
}

/** The gallery, in order. */
export const EXAMPLES: readonly Example[] = [
  script("earthquakes", "Symbols, a legend and a colour bar", "earthquakes.pdf"),
  script("anomalies", "Four panels for a journal"),
  script("kamchatka", "Beachballs and a section"),
  script("lifespan", "Classes, labels and a legend"),
  script("geoid", "A shaded grid"),
  script("summer", "A seasonal anomaly from a cube"),
  script("trenches", "Grid arithmetic in subplots"),
  script("volcano", "A surface in three dimensions"),
  script("profile", "Contours, a profile and SVG", "profile.svg"),
  script("rainfall", "Clipping to the land"),
  script("slab", "A spline under a mask"),
  script("section", "A cross-section"),
  script("compass", "A vector field"),
  script("classes", "Classes, and a colour for no data"),
  script("counties", "A table joined to polygons"),
  script("japan", "Text in any script"),
  script("flights", "Great circles and a rose"),
  script("coastline", "Simplifying and measuring a line"),
  script("keeling", "A time axis and a trend"),
  script("warming", "A regression and a shell script", "supplement"),
  script("seasons", "Error bars and histograms"),
  { ...script("migration", "An animation"), pictures: ["migration.gif"] },
  script("server", "A map over HTTP"),
  {
    title: "A recipe for each row",
    sources: ["islands.yaml", "islands.csv"],
    pictures: ["hawaii", "sicily", "tenerife"].map((code) => `islands-${code}.png`),
    extras: [],
  },
];

function start(args: string[], cwd?: string): Deno.ChildProcess {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--config", join(ROOT, "deno.json"), "-A", ...args],
    cwd,
    env: { NO_COLOR: "1" },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    signal: AbortSignal.timeout(180_000),
  }).spawn();
}

/** Runs examples/server.ts on a free port while `use` does. Gives what it complained of. */
export async function serving(
  use: (url: string) => Promise<void>,
  cwd?: string,
  examples: string = join(ROOT, "examples"),
): Promise<string> {
  const child = start([join(examples, "server.ts"), "0"], cwd);
  const complaints = new Response(child.stderr).text();
  const lines = child.stdout.getReader();
  const { value } = await lines.read();
  try {
    if (!value) throw new Error(`The server ended before it listened:\n${await complaints}`);
    await use(new TextDecoder().decode(value).trim());
  } finally {
    if (value) child.kill("SIGINT");
    await Promise.all([child.status, complaints, lines.cancel()]);
  }
  return await complaints;
}

/** Makes an example's files in `folder`. It throws if the example fails or warns. */
export async function runExample(
  { sources }: Pick<Example, "sources">,
  folder: string,
  examples: string = join(ROOT, "examples"),
): Promise<void> {
  const [main] = sources;
  let complaints: string;
  if (main === "server.ts") {
    complaints = await serving(
      async (url) => {
        const response = await fetch(`${url}?lon=20&lat=35&time=2025-06-21T18:00Z`);
        if (!response.ok) throw new Error(await response.text());
        await Deno.writeFile(join(folder, "server.png"), await response.bytes());
      },
      folder,
      examples,
    );
  } else {
    // A recipe writes beside itself, so it is rendered from a copy.
    const copies = main.endsWith(".yaml") ? sources : [];
    for (const name of copies) {
      await Deno.copyFile(join(examples, name), join(folder, name));
    }
    const args = copies.length
      ? [join(ROOT, "cli/main.ts"), "render", main, "--each", sources[1], "--quiet"]
      : [join(examples, main)];
    const { success, code, stderr } = await start(args, folder).output();
    for (const name of copies) await Deno.remove(join(folder, name));
    complaints = new TextDecoder().decode(stderr) || (success ? "" : `status ${code}`);
  }
  if (complaints) throw new Error(`examples/${main} did not run cleanly:\n${complaints}`);
}

/** What docs/gallery.md should hold. */
export function galleryPage(): string {
  const anchor = (title: string) => title.toLowerCase().replace(/,/g, "").replace(/ /g, "-");
  const section = ({ title, sources, pictures }: Example) => [
    `## ${title}`,
    pictures.map((name) => `![${title}](images/${name})`).join("\n"),
    ...sources.flatMap((name) => [
      `[examples/${name}](../examples/${name})`,
      // The tests run the files themselves, so `ignore` keeps these copies from running again.
      `\`\`\`${extname(name).slice(1).replace("ts", "ts ignore")}\n` +
      `${Deno.readTextFileSync(join(ROOT, "examples", name))}\`\`\``,
    ]),
  ];
  return [
    "<!-- Written by `deno task gallery` from examples/. Do not edit. -->",
    "# Gallery",
    "Each script writes its picture into the working folder. In a checkout:",
    "```sh\ndeno run -A examples/geoid.ts\n```",
    "The data comes with GMT or from npm, where Deno fetches it at first use. " +
    "[examples/data.ts](../examples/data.ts) finds the files of the package `vega-datasets`.",
    EXAMPLES.map(({ title }) => `- [${title}](#${anchor(title)})`).join("\n"),
    ...EXAMPLES.flatMap(section),
  ].join("\n\n") + "\n";
}

async function drawPictures(example: Example): Promise<void> {
  const folder = await Deno.makeTempDir({ prefix: "gallery-" });
  try {
    await runExample(example, folder);
    for (const name of example.pictures) {
      const bytes = await Deno.readFile(join(folder, name));
      const small = name.endsWith(".png") ? await shrink(bytes) : bytes;
      await Deno.writeFile(join(ROOT, "docs/images", name), small);
      console.log(`docs/images/${name}`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

if (import.meta.main) {
  const named = new Map(EXAMPLES.map((it) => [it.sources[0].replace(/\.\w+$/, ""), it]));
  const names = Deno.args.length ? Deno.args.filter((it) => it !== "--page") : [...named.keys()];
  const unknown = names.find((name) => !named.has(name));
  if (unknown !== undefined) {
    console.error(`Cannot draw "${unknown}": expected one of ${[...named.keys()].join(", ")}`);
    Deno.exit(2);
  }
  await Deno.mkdir(join(ROOT, "docs/images"), { recursive: true });
  for (const name of names) await drawPictures(named.get(name)!);
  await Deno.writeTextFile(join(ROOT, "docs/gallery.md"), galleryPage());
  console.log("docs/gallery.md");
}
