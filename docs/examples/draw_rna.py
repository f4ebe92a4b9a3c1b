"""An RNA pseudoknot: stacks are the levels of dot-bracket notation."""

import igraph as ig

import igraph_queue

# [rna]
bases = "GGCAACUGACGAGCCUUACGUCAGAA"  # made up
pairs = [(index, 14 - index) for index in range(3)] + [(5 + index, 23 - index) for index in range(6)]
layout = igraph_queue.stack_layout(ig.Graph(len(bases), pairs), order=range(len(bases)))
brackets = ["."] * len(bases)
for (left, right), stack in zip(pairs, layout.membership, strict=True):
    brackets[left], brackets[right] = "([{<"[stack], ")]}>"[stack]
ax = layout.plot(vertex_label=list(bases))
ax.set_title("".join(brackets), family="monospace")
ax.figure.savefig("arcs_rna.png", dpi=130, bbox_inches="tight")
