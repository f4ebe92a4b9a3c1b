cimport cython

from igraph_queue._bits cimport BitTree
from igraph_queue._loose cimport LooseEdges
from igraph_queue._views cimport IntView, TableView

cdef enum:
    SLOTS_PER_VERTEX = 8

# An edge fits in `queue` if its free end is in a slot from `low` + 1 to `high`.
# `room` tells how much of the queue's free space it would break into: see `find_fits`.
# The walker sets the `price`.
ctypedef struct Fit:
    int low, high, queue, room, price


@cython.final
cdef class Spine:
    cdef IntView start, slot, occupant, crowd, queue
    cdef TableView end
    cdef TableView link  # the edge before, and the edge after
    cdef TableView last  # per vertex and lane, the last edge with its end there
    cdef IntView around  # per lane, the edges before and after a vertex: see `find_fits`
    cdef BitTree held  # per lane, the slots that hold one of its ends
    cdef LooseEdges loose
    cdef object held_memory, loose_memory
    cdef int queue_count

    cdef int before(self, int lane, int vertex) noexcept nogil
    cdef int after(self, int lane, int vertex, int before) noexcept nogil
    cdef int end_slot(self, int edge, int side) noexcept nogil
    cdef void loosen(self, int edge) noexcept nogil
    cdef void attach(self, int edge, int queue) noexcept nogil
    cdef int blocker(self, int edge, int queue) noexcept nogil
    cdef int next_blocker(self, int edge, int blocker) noexcept nogil
    cdef int find_fits(self, int fixed_end, int lowest, int highest, Fit* fits) noexcept nogil
    cdef void put(self, int vertex, int slot) noexcept nogil
    cdef int make_room(self, int crowded) noexcept nogil
