"""Twenty hard questions for `linear_layout`: half of them have a layout, and seven have no symmetry.

python tests/benchmarks/questions.py --save before.json       the CPU seconds of each, over shuffled copies
python tests/benchmarks/questions.py --beside before.json     also how many times faster than a saved run

A question that is still open after --seconds counts with that time.
"""

import argparse
import json
import random
import sys
import time
from collections import defaultdict
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean

import igraph as ig

sys.path.insert(0, str(Path(__file__).parent.parent))

import families
import igraph_queue as iq

K, KK = ig.Graph.Full, ig.Graph.Full_Bipartite


def cube(*steps):
    return ig.Graph([(u, u ^ step) for u in range(2 * steps[-1]) for step in steps if u < u ^ step])


def two_poles():
    """Seven edges, whose ends are joined to both poles and to three more vertices."""
    edges = [(s, s + 1) for s in range(2, 37, 5)]
    return ig.Graph(
        edges + [(end, w) for s, t in edges for end in (s, t) for w in (0, 1, t + 1, t + 2, t + 3)]
    )


def drawn(n, m, seed):
    return ig.Graph(n, random.Random(seed).sample(list(combinations(range(n), 2)), m))


CLEBSCH = cube(1, 2, 4, 8) + [(u, 15 - u) for u in range(8)]
# Each is a name, a graph, its pages, its constraints, and whether it has a layout.
SYMMETRIC = [
    ("K(5, 7)", KK(5, 7), {"stacks": 4}, [], False),
    ("K(6, 10)", KK(6, 10), {"stacks": 5}, [], False),
    ("Q5", cube(1, 2, 4, 8, 16), {"queues": 2}, [], False),
    ("4 × 4 rook's graph", KK(4, 4).linegraph(), {"stacks": 3}, [], False),
    ("Clebsch graph", CLEBSCH, {"stacks": 3}, [], False),
    ("two poles", two_poles(), {"stacks": 1, "queues": 1}, [], False),
    ("K(11), 4 pages at a vertex", K(11), {"stacks": 6}, [iq.PagesPerVertex(4)], False),
    ("K(10, 10)", KK(10, 10), {"stacks": 7}, [], True),
    ("K(11, 11)", KK(11, 11), {"stacks": 8}, [], True),
    ("K(14)", K(14), {"riques": 4}, [], True),
    ("K(8, 8)", KK(8, 8), {"riques": 3}, [], True),
    ("K(8, 8), forests on the stacks", KK(8, 8), {"stacks": 2, "queues": 2}, [iq.Forests([0, 1])], True),
    ("K(11), 4 pages at a vertex", K(11), {"stacks": 8}, [iq.PagesPerVertex(4)], True),
]
RANDOM = [
    ("G(30, 75)", drawn(30, 75, 0), {"queues": 2}, [], False),
    ("G(32, 76)", drawn(32, 76, 1), {"queues": 2}, [], False),
    ("G(15, 42)", drawn(15, 42, 1), {"stacks": 3}, [], False),
    ("G(30, 55), forests", drawn(30, 55, 2), {"stacks": 3}, [iq.Forests()], True),
    ("G(24, 60), 3 pages at a vertex", drawn(24, 60, 2), {"stacks": 4}, [iq.PagesPerVertex(3)], True),
    ("G(22, 55)", drawn(22, 55, 2), {"riques": 2}, [], True),
    ("G(24, 70), trees", drawn(24, 70, 2), {"stacks": 4}, [iq.Trees()], True),
]


def seconds_for(graph, pages, constraints, expected, cap):
    """The cap is on CPU time, which a `time_limit` is not."""

    def watch(*_):
        if time.process_time() - began > cap:
            raise TimeoutError

    began = time.process_time()
    try:
        layout = graph.linear_layout(**pages, constraints=constraints, progress=watch)
    except TimeoutError:
        return cap
    assert (layout is not None) == expected
    return time.process_time() - began


def main(arguments):
    saved = json.loads(arguments.beside.read_text()) if arguments.beside else {}
    times, ratios = {}, defaultdict(list)
    K(7).linear_layout(1, 1, constraints=[iq.Matchings([0])])  # imports the solver
    for group, questions in (("symmetric", SYMMETRIC), ("random", RANDOM)):
        for name, graph, pages, constraints, expected in questions:
            name += " on " + " and ".join(f"{count} {kind}" for kind, count in pages.items())
            copies = [families.shuffled(graph, seed) for seed in range(arguments.seeds)]
            runs = [seconds_for(copy, pages, constraints, expected, arguments.seconds) for copy in copies]
            times[name], answer = geometric_mean(runs), "yes" if expected else "no"
            line = f"{name:58} {answer:3} {times[name]:6.2f} s ({min(runs):.2f} to {max(runs):.2f})"
            if name in saved:
                for key in (group, f"{group}, {answer}"):
                    ratios[key].append(saved[name] / times[name])
                line += f"  {saved[name] / times[name]:6.1f} times faster"
            print(line, flush=True)
    for key, values in ratios.items():
        print(f"{key}: {geometric_mean(values):.1f} times faster")
    if arguments.save:
        arguments.save.write_text(json.dumps(times))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seconds", type=float, default=15)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--save", type=Path)
    parser.add_argument("--beside", type=Path)
    main(parser.parse_args())
