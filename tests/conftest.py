import signal
import zlib

from hypothesis import HealthCheck, settings

# A shell starts background jobs with Ctrl-C ignored, and the tests of Ctrl-C would then wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--half", type=int, choices=[0, 1], help="run only this half of the tests")


def pytest_collection_modifyitems(config, items):
    """Deal by the name, so that the halves fit together even where one run leaves files out."""
    if (half := config.getoption("--half")) is not None:
        items[:] = [item for item in items if zlib.crc32(item.nodeid.encode()) % 2 == half]
