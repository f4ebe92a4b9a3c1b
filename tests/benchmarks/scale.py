"""Time and memory against the embedding floor: `tox -e bench`. See docs/using/performance.md.

Each call runs in a fork, so that no call inherits another's heap. Peak memory comes from Linux's /proc.
"""

import argparse
import multiprocessing
import re
import subprocess
import sys
import time
import timeit
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean

import igraph as ig
import networkx as nx
import numpy as np
import planarity
from scipy.sparse.csgraph import reverse_cuthill_mckee

sys.path.insert(0, str(Path(__file__).parent.parent))

from tables import print_table, spread

import corpus
import families
import igraph_queue
from reference.paper import paper_order

FAMILIES = ["delaunay", "cubic", "grid", "stacked", "nested_triangles", "random_tree"]
METHODS = ["concentric", "product", "auto"]
LAYOUTS = (igraph_queue.QueueLayout, igraph_queue.StackLayout)


def floor(graph):
    """Get the edges out of igraph, embed them, and read the rotations back. Nothing else."""
    solver = planarity.Graph()
    solver.gp_EnsureVertexCapacity(graph.vcount())
    add_edge = solver.gp_AddEdge
    for one, other in graph.get_edgelist():
        add_edge(one + 1, 0, other + 1, 0)
    solver.gp_ExtendWith_Planarity()
    assert solver.gp_Embed(planarity.EMBEDFLAGS_PLANAR) == planarity.OK
    solver.gp_SortVertices()
    return np.fromstring(solver.gp_WriteToString(planarity.WRITE_ADJLIST)[2:].replace(":", ""), int, sep=" ")


def literal(graph):
    drawing = graph.concentric_representation()
    return [paper_order(drawing.rotations, root, drawing.parent) for root in drawing.circles[-1]]


def prepared(name, graph, seed=0):
    """Do what is not to be timed, and return the call that is."""
    if name in METHODS:
        return lambda: graph.queue_layout(name, seed=seed if name == "auto" else 0)
    if name in ("order", "verify"):
        layout = graph.queue_layout("bfs", order_attr=None, color_attr=None)
        order = layout.order if name == "order" else None
        return layout.verify if name == "verify" else lambda: graph.queue_layout(order=order)
    if name == "networkx":
        other = nx.Graph(graph.get_edgelist())
        return lambda: nx.check_planarity(other)
    return {
        "floor": lambda: floor(graph),
        "stacks": lambda: graph.stack_layout(seed=seed),
        "yannakakis": lambda: graph.stack_layout("planar"),
        "edgelist": graph.get_edgelist,
        "is_planar": lambda: planarity.is_planar(graph.get_edgelist()),
        "literal": lambda: literal(graph),
        "rcm": lambda: reverse_cuthill_mckee(graph.get_adjacency_sparse(), symmetric_mode=True),
    }[name]


def memory(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def measure_here(name, graph, seed, pipe):
    call = prepared(name, graph, seed)
    Path("/proc/self/clear_refs").write_text("5")  # forget this process's peak so far
    before, began = memory("VmRSS"), time.perf_counter()
    result = call()
    seconds, peak = time.perf_counter() - began, memory("VmHWM") - before
    if name == "rcm":
        result = graph.queue_layout(order=result)
    pipe.send((seconds, peak, len(result) if isinstance(result, LAYOUTS) else None))


def measure(name, graph, seed=0):
    """Return the seconds, the peak bytes and the pages."""
    mine, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(
        target=measure_here, args=(name, graph, seed, theirs)
    )
    process.start()
    theirs.close()
    run = mine.recv()
    process.join()
    return run


def as_array(make, *recipe):
    graph = make(*recipe)
    return graph.vcount(), np.array(graph.get_edgelist(), np.int32)


def made_elsewhere(make, *recipe):
    """Add the edges in parts, so that the calls cannot reuse memory that making the graph left free."""
    with ProcessPoolExecutor(1) as pool:
        vertex_count, ends = pool.submit(as_array, make, *recipe).result()
    graph = ig.Graph(vertex_count)
    for part in np.array_split(ends, 8):
        graph.add_edges(part.tolist())
    return graph


def build(name, size):
    return families.shuffled(getattr(families, name)(size)) if hasattr(families, name) else corpus.load(name)


def row(name, arguments):
    graph = made_elsewhere(build, name, arguments.size)
    yield name
    unit = mean(measure("floor", graph)[0] for _ in range(2))
    yield f"{unit:.1f}"
    for call in arguments.calls:
        seconds, peaks, pages = zip(*(measure(call, graph, seed) for seed in arguments.seeds), strict=True)
        yield "" if pages[0] is None else spread(pages)
        yield f"{mean(seconds):.1f} ({mean(seconds) / unit:.1f})"
        yield f"{max(peaks) / graph.ecount():.0f}"


def overheads():
    graph = families.delaunay(10)
    # In turns, so that a busy spell of the machine hits both.
    calls = prepared("concentric", graph), prepared("is_planar", graph)
    ours, theirs = np.min(
        [[timeit.timeit(call, number=200) / 200 for call in calls] for _ in range(50)], axis=0
    )
    print(f"10 vertices: concentric {ours * 1e6:.0f} us, {ours / theirs:.1f}x is_planar")
    script = "import igraph, numpy, time; t = time.time(); import igraph_queue; print(time.time() - t)"
    seconds = min(float(subprocess.check_output([sys.executable, "-c", script], cwd="/")) for _ in range(3))
    print(f"import: {seconds:.3f} s above igraph and numpy")
    for method, count in (("concentric", 10**5), ("product", 10**4), ("auto", 10**3)):
        timeit.timeit(prepared(method, graph), number=100)
        before = memory("VmRSS")
        timeit.timeit(prepared(method, graph), setup="import gc; gc.enable()", number=count)
        print(f"{count} calls of {method}: {memory('VmRSS') - before} bytes more in use")


def main():
    every_call = [
        *METHODS,
        "stacks",
        "yannakakis",
        "order",
        "verify",
        "is_planar",
        "rcm",
        "networkx",
        "literal",
    ]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", nargs="+", default=FAMILIES, help="families, or graphs of the corpus")
    parser.add_argument("--size", type=int, default=10**6)
    parser.add_argument("--calls", nargs="+", choices=every_call, default=["auto", "stacks"])
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--overheads", action="store_true", help="measure small calls and the import instead")
    arguments = parser.parse_args()
    if arguments.overheads:
        return overheads()
    titles = [title for call in arguments.calls for title in (call, "Seconds (floors)", "Bytes an edge")]
    print_table(["Graph", "Floor", *titles], (row(name, arguments) for name in arguments.graphs))


if __name__ == "__main__":
    main()
