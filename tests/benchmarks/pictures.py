"""Seconds to draw and save each kind of picture with 10⁴ edges: python tests/benchmarks/pictures.py"""

import sys
import tempfile
import time
from pathlib import Path

import igraph as ig
import matplotlib
from matplotlib import pyplot

sys.path.insert(0, str(Path(__file__).parent.parent))

import families
import igraph_queue

matplotlib.use("agg")

graph, grid = families.delaunay(3350), families.grid(5100)
results = {
    "arc diagram": igraph_queue.queue_layout(graph, "product"),
    "circle": igraph_queue.stack_layout(graph, "planar"),
    "concentric": igraph_queue.concentric_representation(graph),
    "tracks": igraph_queue.track_layout(graph),
    "two tracks": igraph_queue.two_track_layout(grid),
    "3D": igraph_queue.grid_drawing_3d(graph),
}
print("| picture | edges | matplotlib, PNG | cairo, PNG | `to_tikz` |\n| --- | --- | --- | --- | --- |")
with tempfile.TemporaryDirectory() as folder:
    path = str(Path(folder) / "picture.png")
    writers = [
        lambda result, **style: result.plot(**style).figure.savefig(path),
        lambda result, **style: ig.plot(result, path, backend="cairo", **style),
        lambda result, **style: result.to_tikz(**style),
    ]
    for name, result in results.items():
        cells = [name, f"{result.graph.ecount():,}"]
        for write in writers:
            start = time.process_time()
            write(result, circular=name == "circle")
            cells.append(f"{time.process_time() - start:.1f} s")
        pyplot.close("all")
        print("|", " | ".join(cells), "|")
