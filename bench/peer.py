"""PyGMT's side of the benchmark: `python3 peer.py DATA_FOLDER FFMPEG_ARGUMENT...`.

It reads a workload's name from each line of standard input, runs it in the working folder, and
prints the milliseconds.
A result in memory is then written to `result` as doubles, outside the time.
"""

import math
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pygmt
import xarray as xr

DATA = Path(sys.argv[1])
TABLES = {path.stem: np.fromfile(path).reshape(-1, 3) for path in DATA.glob("*.bin")}
COLUMNS = {name: dict(zip("xyz", np.ascontiguousarray(rows.T))) for name, rows in TABLES.items()}
REGION = [0, 10, 0, 10]
GRAPH = {"region": REGION, "projection": "X10c", "frame": True}


def load_grid(path):
    with pygmt.clib.Session() as session, session.virtualfile_out(kind="grid") as output:
        session.call_module("read", [str(path), output, "-Tg"])
        stored = session.virtualfile_to_raster(vfname=output)
        return xr.DataArray(stored.values, coords={"y": stored.y.values, "x": stored.x.values})


GRIDS = {path.stem: load_grid(path) for path in DATA.glob("*.nc")}


def save(path, method, options, **saving):
    figure = pygmt.Figure()
    getattr(figure, method)(**options)
    figure.savefig(path, **saving)


def xy(name):
    return {**GRAPH, "x": COLUMNS[name]["x"], "y": COLUMNS[name]["y"]}


def frame(i):
    x, y = (round(5 + 4 * wave(i / 8), 4) for wave in (math.cos, math.sin))
    return {**GRAPH, "x": x, "y": y, "style": "c0.5c", "fill": "red"}


def frames():
    for i in range(50):
        save(f"frames{i}.png", "plot", frame(i))


def sets():
    for i in range(8):
        save(f"sets{i}.png", "plot", {**xy(f"set{i}"), "style": "c0.1c", "fill": "navy"})


def film():
    for i in range(100):
        save(f"film{i}.png", "plot", frame(i), dpi=150)
    source = "ffmpeg -v error -nostdin -y -framerate 24 -i film%d.png".split()
    subprocess.run([*source, *sys.argv[2:], "film.mp4"], check=True)


def start():
    code = f"import pygmt; f = pygmt.Figure(); f.basemap(**{GRAPH}); f.savefig('start.png')"
    subprocess.run([sys.executable, "-c", code], check=True)


def select(table):
    return pygmt.select(COLUMNS[table], region=[2, 8, 2, 8], output_type="numpy")


def blockmean(table):
    return pygmt.blockmean(**COLUMNS[table], region=REGION, spacing=0.5, output_type="numpy")


HISTOGRAM = {"region": [-100, 600, 0, 250], "series": 25, "fill": "steelblue", "pen": "0.5p"}
JAPAN = {"region": [128, 148, 30, 46], "projection": "M15c", "land": "tan", "water": "lightblue"}
PALETTE = {"cmap": "viridis", "series": [0, 100, 10]}

WORKLOADS = {
    "basemap_png": lambda: save("basemap.png", "basemap", GRAPH),
    "basemap_eps": lambda: save("basemap.eps", "basemap", GRAPH),
    "basemap_pdf": lambda: save("basemap.pdf", "basemap", GRAPH),
    "symbols_png": lambda: save(
        "symbols.png", "plot", {**xy("hundred"), "style": "c0.2c", "fill": "red", "pen": "black"}
    ),
    "histogram_png": lambda: save(
        "histogram.png", "histogram", {**GRAPH, **HISTOGRAM, "data": COLUMNS["thousand"]["z"]}
    ),
    "coast_png": lambda: save("coast.png", "coast", {**JAPAN, "shorelines": True, "frame": True}),
    "image_png": lambda: save(
        "image.png", "grdimage", {**GRAPH, "grid": GRIDS["small"], "cmap": "viridis"}
    ),
    # GMT 6.4 forgets this flag for Ghostscript 10, and so loses transparency.
    "clear_png": lambda: save(
        "clear.png",
        "plot",
        {**xy("hundred"), "style": "c1c", "fill": "red", "transparency": 50},
        gs_option="-dALLOWPSTRANSPARENCY",
    ),
    "frames": frames,
    "sets": sets,
    "film": film,
    "start": start,
    "info": lambda: pygmt.info(COLUMNS["thousand"], per_column=True),
    "select_thousand": lambda: select("thousand"),
    "select_million": lambda: select("million"),
    "blockmean_thousand": lambda: blockmean("thousand"),
    "blockmean_million": lambda: blockmean("million"),
    "makecpt": lambda: pygmt.makecpt(**PALETTE),
    "surface": lambda: pygmt.surface(**COLUMNS["million"], region=REGION, spacing=0.05, verbose="e"),
    "grdgradient": lambda: pygmt.grdgradient(GRIDS["large"], azimuth=45),
}

pygmt.makecpt(**PALETTE, output="palette.cpt")
print(pygmt.__version__, flush=True)
for line in sys.stdin:
    began = time.perf_counter()
    result = WORKLOADS[line.strip()]()
    took = time.perf_counter() - began
    if result is not None:
        np.asarray(result, dtype=np.float64).tofile("result")
    print(1000 * took, flush=True)
