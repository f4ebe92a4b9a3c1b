from igraph_queue._engine.effort import Effort


def work_until_it_stops(effort, gains_at=()):
    while effort.goes_on:
        effort.spend(1, effort.work + 1 in gains_at)
    return effort.work


def test_a_search_without_gains_stops_after_its_patience():
    assert work_until_it_stops(Effort(10)) == 10


def test_a_later_gain_earns_a_longer_wait():
    assert work_until_it_stops(Effort(10, share=0.5), {8}) == 8 + 10 + 4
    assert work_until_it_stops(Effort(10, share=0.5), {8, 20, 100}) == 20 + 10 + 10


def test_gains_never_carry_a_search_past_its_most():
    assert work_until_it_stops(Effort(10, most=50), range(1000)) == 50
