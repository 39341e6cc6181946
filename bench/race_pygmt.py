"""PyGMT's side of race.ts: draws the cases that its arguments name, and prints a lap for each."""

import base64
import contextlib
import io
import json
import re
import sys
import time
import uuid
from pathlib import Path

import numpy as np
import pandas as pd
import pygmt
import xarray as xr


def python_name(name):
    return name if name.isupper() else re.sub("([A-Z])", r"_\1", name).lower()


def locate(name, folder):
    places = [folder, *(above / "files" for above in [folder, *folder.parents])]
    return next(place / name for place in places if (place / name).exists())


def grid_of(x, y, z, registration, gtype, **_):
    grid = xr.DataArray(z.reshape(len(y), len(x)), coords=[("y", y), ("x", x)])
    grid.gmt.registration = int(registration == "pixel")
    grid.gmt.gtype = int(gtype == "geographic")
    return grid


def shapes_of(geojson):
    import geopandas
    import shapely.geometry

    if geojson["type"] == "FeatureCollection":
        return geopandas.GeoDataFrame.from_features(geojson)
    return shapely.geometry.shape(geojson)


def decode(value, folder):
    def each(pairs, rename=str):
        return {rename(key): decode(item, folder) for key, item in pairs}

    match value:
        case list():
            return [decode(item, folder) for item in value]
        case {"$array": dtype, "shape": shape, "file": name}:
            return np.fromfile(locate(name, folder), dtype).reshape(shape)
        case {"$array": dtype, "shape": shape, "base64": text}:
            return np.frombuffer(bytearray(base64.b64decode(text)), dtype).reshape(shape)
        case {"$grid": fields}:
            return grid_of(**each(fields.items()))
        case {"$params": name, **fields}:
            return getattr(pygmt.params, name)(**each(fields.items(), python_name))
        case {"$columns": columns}:
            return pd.DataFrame(each(columns))
        case {"$record": record}:
            return each(record.items())
        case {"$geojson": geojson}:
            return shapes_of(geojson)
        case {"$number": text}:
            return float(text)
        case {"$date": text}:
            return np.datetime64(text.removesuffix("Z"))
        case {"$file": name}:
            return str(locate(name, folder))
        case {"$output": suffix}:
            return f"output-{uuid.uuid4()}{suffix}"
        case {"text": text}:
            return io.StringIO(text)
    return value


def draw(steps):
    figures, scopes = {}, []
    for step in steps:
        if "new" in step:
            figures[step["new"]] = pygmt.Figure()
        elif "closes" in step:
            scopes.pop().close()
        elif "picture" in step:
            # Without this option, newer Ghostscripts drop transparency.
            figures[step["figure"]].savefig("pygmt.png", gs_option="-dALLOWPSTRANSPARENCY")
        else:
            function = figures[step["figure"]] if "figure" in step else pygmt
            for name in step["call"].split("."):
                function = getattr(function, python_name(name))
            result = function(**step["options"])
            if step.get("opens"):
                scopes.append(contextlib.ExitStack())
                scopes[-1].enter_context(result)


for folder in map(Path, sys.argv[1:]):
    steps = json.loads((folder / "case.json").read_text())["steps"]
    for step in steps:
        given = step.get("options", {}).items()
        step["options"] = {python_name(key): decode(value, folder) for key, value in given}
    start = time.time()
    draw(steps)
    print(json.dumps({"start": 1000 * start, "end": 1000 * time.time()}), flush=True)
