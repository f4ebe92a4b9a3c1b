"""What the argument `bags` adds to `stack_layout`."""

from igraph_queue._arrays import inverse
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.guarantees import offer_proved
from igraph_queue._graph.readers.bags import Bags
from igraph_queue._stacks.book import ordered_by, page_of, rate
from igraph_queue._stacks.constructions.narrow import treewidth_pages


def offer_bags(bags: Bags, best: Best) -> bool:
    """Give each block its part of the layout in w + 1 stacks. Tell whether that is better than `best` was."""
    blocks, whole, before = best.graph, bags.found.graph, best.count
    order, page = treewidth_pages(bags.found)
    place = inverse(whole.vertex_id[order])[blocks.vertex_id]
    page = page_of(blocks.vertex_id[blocks.edges()], whole.vertex_id[whole.edges()], page)
    offer_proved(best, rate(blocks, Book(ordered_by(blocks, place), page), "bags"), bags.width + 1)
    # The race has met the bound of the complete graph.
    best.promise((int(blocks.component_sizes().max(initial=0)) + 1) // 2)
    return best.count < before
