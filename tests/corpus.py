"""The corpus of real graphs, which lives outside the project: see docs/contributing/testing.md."""

import csv
import os
from pathlib import Path

import igraph as ig
import numpy as np
import pytest

FOLDER = Path(os.environ["IGRAPH_QUEUE_CORPUS"]) if os.environ.get("IGRAPH_QUEUE_CORPUS") else None

needed = pytest.mark.skipif(FOLDER is None, reason="IGRAPH_QUEUE_CORPUS is not set")


def rows(index="index.tsv"):
    """Return the index as dicts; none without a corpus, which skips a test that takes them as parameters."""
    if FOLDER is None:
        return []
    with open(FOLDER / index, encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def load(name, directed=False):
    return ig.Graph(edges=np.loadtxt(FOLDER / f"{name}.edges.gz", dtype=int).tolist(), directed=directed)
