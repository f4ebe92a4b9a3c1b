import pytest

from igraph_queue import _budget
from igraph_queue._budget import Budget
from igraph_queue._queues.search.tasks import Runner, Task


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(_budget.time, "monotonic", lambda: now[0])
    return now


def test_a_task_that_would_end_too_late_waits(clock):
    results = []

    def task(passes):
        def run():
            clock[0] += passes
            return passes

        return Task(run, passes)

    def plan():
        results.append((yield [task(1)]))
        results.append((yield [task(5), task(6), task(2)]))
        yield []

    runner, budget = Runner(plan()), Budget(11)
    budget.time_pass(task(1).run)
    assert runner.advance(map, budget)
    assert not runner.advance(map, budget)
    assert clock[0] == 1 + 1 + 5 + 2
    assert runner.advance(map, Budget(10))
    assert runner.advance(map, Budget())
    assert results == [[1], [5, 6, 2]]
