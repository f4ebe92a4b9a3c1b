"""Tracks through a smaller graph, by the reductions that queues and stacks use. See docs/theory/aside.md."""

from collections.abc import Iterator
from typing import NamedTuple

from igraph_queue._arrays import Ints, unset
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.proposals import ALL_STAGES, Proposals, Stages
from igraph_queue._engine.aside.reductions import Reduction
from igraph_queue._engine.aside.settings import AsideSettings
from igraph_queue._engine.effort import PASSES_TO_FILL_TRACKS
from igraph_queue._graph.bfs import time_pass
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._tracks.auto import BoundedTracks, fewer_tracks, first_tracks
from igraph_queue._tracks.tracks import numbered


class _Rest(NamedTuple):
    reduction: Reduction
    graph: SimpleGraph
    kept: Ints
    first: BoundedTracks

    def put_back(self, layout: BoundedTracks, best: BoundedTracks) -> BoundedTracks:
        """Return `best`, improved by the tracks and the bounds that a layout of the rest gives."""
        whole, vertex = self.reduction.graph, self.kept[self.graph.vertex_id]
        track = unset(whole.vertex_count)
        track[vertex] = layout.tracks.track
        order = self.reduction.new_tracks(track, vertex[layout.tracks.order])
        tracks = numbered(track, sorted_by(whole.component_of(), order))
        carried = layout.guarantee and self.reduction.prices["tracks"].of(layout.guarantee)
        return BoundedTracks(
            min(best.tracks, tracks, key=lambda one: one.track_count),
            min(filter(None, (best.guarantee, carried)), default=None),
            max(best.lower_bound, layout.lower_bound),
        )


def reduced_tracks(
    graph: SimpleGraph, best: BoundedTracks, seed: int, budget: Budget, stages: Stages = ALL_STAGES
) -> Iterator[BoundedTracks]:
    """Yield the start and ever better layouts, from the best rest of the first stage that saves a track."""
    yield best
    time_pass(graph, budget)
    settings = AsideSettings()
    proposals = Proposals(graph, best.guarantee is None, settings.last_share, settings, budget)
    for number, stage in enumerate(stages, 1):
        if best.tracks.track_count <= best.lower_bound or not budget.has_time_for(PASSES_TO_FILL_TRACKS):
            return
        chosen = None
        for reduction in proposals.of(stage):
            count = best.tracks.track_count
            if reduction.prices["tracks"].of(1) < count and budget.has_time_for(PASSES_TO_FILL_TRACKS):
                smaller, kept = reduction.rest()
                rest = _Rest(reduction, smaller, kept, first_tracks(smaller, budget.share(1)))
                yield (best := rest.put_back(rest.first, best))
                chosen = rest if best.tracks.track_count < count else chosen
        if chosen is not None:
            share, layout = budget.share(settings.rest_time_share), chosen.first
            for layout in reduced_tracks(chosen.graph, chosen.first, seed, share, stages[number:]):
                yield (best := chosen.put_back(layout, best))
            for better in fewer_tracks(chosen.graph, layout, seed, share, use_all_time=False):
                yield (best := chosen.put_back(better, best))
            return
