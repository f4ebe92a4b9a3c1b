"""One question through every call that can answer it, with equal time. See docs/using/performance.md.

The script fails if one call is both more than a page and more than 5% behind another.
"""

import argparse
import sys
from contextlib import suppress
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from tables import print_table

import corpus
import igraph_queue as iq


def graphs(arguments):
    for folder in arguments.folders:
        for row in corpus.rows(f"{folder}/index.tsv"):
            if int(row["n"]) <= arguments.vertices and arguments.only in row["name"]:
                yield row["name"], corpus.load(f"{folder}/{row['name']}", directed=folder == "dags")


def counts(graph, kind, **limits):
    """Return the pages of the layout call, of `fewest_pages`, and the fewest that `linear_layout` finds."""
    constraints = [iq.Forward()] * graph.is_directed()

    def fits(pages):
        with suppress(TimeoutError):
            return graph.linear_layout(**{f"{kind}s": pages}, constraints=constraints, **limits) is not None
        return False

    own = len(getattr(graph, f"{kind}_layout")(directed=graph.is_directed(), **limits))
    fewest = len(graph.fewest_pages(f"{kind}s", constraints=constraints, **limits))
    pages = min(own, fewest)
    if fits(pages):
        while fits(pages - 1):
            pages -= 1
    else:
        while not fits(pages := pages + 1):
            pass
    return own, fewest, pages


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folders", nargs="+", default=[".", "networks", "dags"])
    parser.add_argument("--only", default="", help="part of a graph's name")
    parser.add_argument("--vertices", type=int, default=10_000, help="skip larger graphs")
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--seed", type=int, default=0)
    arguments, behind = parser.parse_args(), []

    def rows():
        for name, graph in graphs(arguments):
            both = [
                counts(graph, kind, time_limit=arguments.seconds, seed=arguments.seed)
                for kind in ("queue", "stack")
            ]
            if any(max(found) > max(min(found) + 1, 1.05 * min(found)) for found in both):
                behind.append(name)
            yield name, *both[0], *both[1]

    others = ["`fewest_pages`", "`linear_layout`"]
    print_table(["Graph", "`queue_layout`", *others, "`stack_layout`", *others], rows())
    sys.exit(f"some call is behind on {', '.join(behind)}" if behind else 0)


if __name__ == "__main__":
    main()
