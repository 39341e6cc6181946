"""Writes figure/formats/cpt/matplotlib.generated.ts from the installed Matplotlib.

    python3 tools/palettes.py
"""

import importlib.metadata
import pathlib

import matplotlib
import numpy as np
from matplotlib.colors import ListedColormap

# These come from the colorbrewer package, and these from GMT.
BREWER = """Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys OrRd Oranges PRGn Paired Pastel1
Pastel2 PiYG PuBu PuBuGn PuOr PuRd Purples RdBu RdGy RdPu RdYlBu RdYlGn Reds Set1 Set2 Set3 Spectral
YlGn YlGnBu YlOrBr YlOrRd""".split()
GMT = "berlin inferno magma managua plasma turbo vanimo viridis".split()


def spell(color):
    return "%02x%02x%02x" % tuple(int(round(part)) for part in color)


def needed(colors, first, last):
    """The stops after `first` without which a blend is over half a level of 255 out."""
    line = np.linspace(colors[first], colors[last], last - first + 1)
    errors = np.abs(line - colors[first : last + 1]).max(axis=1)
    if errors.max() <= 0.5:
        return [last]
    worst = first + int(errors.argmax())
    return needed(colors, first, worst) + needed(colors, worst, last)


ramps, lists = [], []
for name in sorted(matplotlib.colormaps):
    if name.endswith("_r") or name in BREWER + GMT:
        continue
    cmap = matplotlib.colormaps[name]
    if not isinstance(cmap, ListedColormap):
        cmap = cmap.resampled(257)  # An odd count has a stop in the middle.
    colors = 255 * cmap(np.arange(cmap.N))[:, :3]
    if cmap.N < 64:
        lists.append(f'  {name}: "{" ".join(map(spell, colors))}",')
    else:
        stops = [0] + needed(colors, 0, cmap.N - 1)
        ramps.append(f'  {name}: "{" ".join(f"{i}:{spell(colors[i])}" for i in stops)}",')

licence = importlib.metadata.distribution("matplotlib").read_text("LICENSE")
licence = licence.split("License agreement for matplotlib versions prior")[0].strip()
lines = [
    f"// Made by tools/palettes.py from the colormaps of Matplotlib {matplotlib.__version__}.",
    "// Copyright (c) 2012- Matplotlib Development Team; All Rights Reserved.",
    "// Changes: the colours are rounded to 8 bits, and those that a blend gives are left out.",
    "//",
    *[f"// {line}".rstrip() for line in licence.splitlines()],
    "",
    "/** Palettes that blend: each stop is a place and a colour. */",
    "export const RAMPS = {",
    *ramps,
    "};",
    "",
    "/** Palettes for categories. */",
    "export const LISTS = {",
    *lists,
    "};",
]
root = pathlib.Path(__file__).parent.parent
(root / "figure/formats/cpt/matplotlib.generated.ts").write_text("\n".join(lines) + "\n")
