import pickle

import igraph as ig


def test_the_fewest_pages_of_an_order_speak_of_that_order():
    path = ig.Graph([(0, 3), (3, 1), (1, 2)])
    assert str(path.fewest_pages("queues")).endswith("in 1 queue (optimal)")
    layout = path.fewest_pages("queues", order=range(4))
    for result in (layout, pickle.loads(pickle.dumps(layout))):
        assert str(result).endswith("in 2 queues (optimal for this order)")
