"""Queue layouts for python-igraph. Importing this package adds its layout functions to `igraph.Graph`.

Only ``__version__`` and the names in ``__all__`` are public.
"""

import igraph as _ig

from igraph_queue._api.book_drawing import book_drawing
from igraph_queue._api.linear_layout import (
    conflicting_constraints,
    linear_layout,
    read_layout_model,
    write_layout_cnf,
)
from igraph_queue._api.numbers import queue_number, stack_number, track_number
from igraph_queue._api.planar import concentric_representation, planar_embedding
from igraph_queue._api.questions import fewest_pages, linear_layouts, minimal_obstruction
from igraph_queue._api.queue_layout import queue_layout
from igraph_queue._api.stack_layout import stack_layout
from igraph_queue._api.tracks import grid_drawing_3d, track_layout, two_track_layout
from igraph_queue._errors import NotBipartiteError, NotPlanarError, TooLargeError
from igraph_queue._graph.readers.vertices import by_name
from igraph_queue._model.constraints import AllOf, AnyOf, Constraint, Not
from igraph_queue._model.order_constraints import (
    Before,
    Consecutive,
    First,
    Forward,
    Hamiltonian,
    InOrder,
    Last,
    Separated,
)
from igraph_queue._model.page_constraints import (
    DifferentPages,
    Forests,
    Matchings,
    OnPages,
    OnSide,
    PagesPerVertex,
    SamePage,
    Strict,
    Trees,
)
from igraph_queue._results.book_drawing import BookDrawing
from igraph_queue._results.concentric import ConcentricRepresentation
from igraph_queue._results.embedding import PlanarEmbedding
from igraph_queue._results.grid_drawing import GridDrawing
from igraph_queue._results.linear_layout import LinearLayout
from igraph_queue._results.queue_layout import QueueLayout
from igraph_queue._results.stack_layout import StackLayout
from igraph_queue._results.tracks import TrackLayout, TwoTrackLayout

__version__ = "0.3.0"

__all__ = [
    "AllOf",
    "AnyOf",
    "Before",
    "BookDrawing",
    "ConcentricRepresentation",
    "Consecutive",
    "Constraint",
    "DifferentPages",
    "First",
    "Forests",
    "Forward",
    "GridDrawing",
    "Hamiltonian",
    "InOrder",
    "Last",
    "LinearLayout",
    "Matchings",
    "Not",
    "NotBipartiteError",
    "NotPlanarError",
    "OnPages",
    "OnSide",
    "PagesPerVertex",
    "PlanarEmbedding",
    "QueueLayout",
    "SamePage",
    "Separated",
    "StackLayout",
    "Strict",
    "TooLargeError",
    "TrackLayout",
    "Trees",
    "TwoTrackLayout",
    "book_drawing",
    "by_name",
    "concentric_representation",
    "conflicting_constraints",
    "fewest_pages",
    "grid_drawing_3d",
    "linear_layout",
    "linear_layouts",
    "minimal_obstruction",
    "planar_embedding",
    "queue_layout",
    "queue_number",
    "read_layout_model",
    "stack_layout",
    "stack_number",
    "track_layout",
    "track_number",
    "two_track_layout",
    "write_layout_cnf",
]

# Pickles then name each class by its public path, which no move of a private module can break.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__

_METHODS = (
    book_drawing,
    concentric_representation,
    conflicting_constraints,
    fewest_pages,
    grid_drawing_3d,
    linear_layout,
    linear_layouts,
    minimal_obstruction,
    queue_layout,
    queue_number,
    stack_layout,
    stack_number,
    track_layout,
    track_number,
    two_track_layout,
)

for _method in _METHODS:
    # A method that igraph or the user defined stays; the plain function is always there.
    if not hasattr(_ig.Graph, _method.__name__):
        setattr(_ig.Graph, _method.__name__, _method)
