"""The wheel, and the command that tests it."""

import os
import re
import sys
from importlib import metadata
from pathlib import Path

import pytest

import igraph_queue

ROOT = Path(__file__).parent.parent


@pytest.mark.skipif(not os.environ.get("TOX_PACKAGE", "").endswith(".whl"), reason="only tox builds a wheel")
def test_the_wheel_is_small():
    """Debug symbols would triple it."""
    assert Path(os.environ["TOX_PACKAGE"]).stat().st_size < 2_000_000


def test_ci_runs_the_command_of_the_readme_before_it_touches_the_path():
    (command,) = re.findall(r"^python3 .*tox.*$", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)
    script = (ROOT / ".ci" / "run").read_text("utf-8")
    assert command in map(str.strip, script[: script.index("PATH=")].splitlines())


def test_the_installed_version_is_the_one_that_the_package_states():
    assert re.fullmatch(r"\d+\.\d+\.\d+", igraph_queue.__version__)
    if "TOX_ENV_NAME" in os.environ:  # elsewhere an editable install may be older than the source
        assert metadata.version("igraph-queue") == igraph_queue.__version__


@pytest.mark.filterwarnings("ignore:.*experimental")
def test_an_editable_build_compiles_in_parallel(monkeypatch):
    """Such a build makes its commands anew, and setuptools then finds their options by `command_name`."""
    pytest.importorskip("Cython")
    setuptools = pytest.importorskip("setuptools", minversion="77")
    from igraph_queue._build import BuildKernels

    monkeypatch.chdir(ROOT)
    distribution = setuptools.Distribution()
    distribution.parse_config_files()
    distribution.cmdclass["build_ext"] = BuildKernels
    distribution.get_command_obj("build_ext").ensure_finalized()
    assert distribution.reinitialize_command("build_ext").parallel == 4


@pytest.mark.parametrize(
    ("module", "cflags", "level"),
    [
        ("_queues.search.walker", "", "-O3"),
        ("_queues.search.walker", "-I/opt/include", "-O3"),
        ("_queues.search.walker", "-g", "-O3"),
        ("_queues.search.walker", "-O1 -g0", "-O1"),
        ("_graph.dfs", "-I/opt/include", "-O1"),
        ("_graph.dfs", "-O2", "-O2"),
    ],
)
@pytest.mark.skipif(sys.platform == "win32", reason="MSVC reads no CFLAGS")
def test_what_reaches_the_compiler(module, cflags, level, monkeypatch, tmp_path):
    """CFLAGS replaces Python's own flags. The last -O on the command line counts."""
    pytest.importorskip("Cython")
    setuptools = pytest.importorskip("setuptools", minversion="77")
    from igraph_queue import _build

    def cythonize(extensions, **_):
        for extension in extensions:
            extension.sources = [f"{extension.name}.c"]
            Path(extension.sources[0]).touch()
        return extensions

    monkeypatch.setattr(_build, "cythonize", cythonize)
    kernel = Path(tmp_path, "igraph_queue", *module.split(".")).with_suffix(".py")
    kernel.parent.mkdir(parents=True)
    kernel.write_text("# cython: language_level=3\n")
    compiler = tmp_path / "compiler"
    compiler.write_text('#!/bin/sh\necho "$@" >> commands\n')
    compiler.chmod(0o755)
    monkeypatch.chdir(tmp_path)
    for variable, value in {"CC": compiler, "LDSHARED": compiler, "CFLAGS": cflags}.items():
        monkeypatch.setenv(variable, str(value))
    shared = setuptools.Extension("igraph_queue._cyutility", [])
    build = _build.BuildKernels(setuptools.Distribution({"ext_modules": [shared]}))
    build.ensure_finalized()
    build.run()
    (flags,) = (
        line.split() for line in Path("commands").read_text().splitlines() if f"{kernel.stem}.c " in line
    )
    assert [flag for flag in flags if flag.startswith("-O")][-1] == level
    assert {"-ffp-contract=off", "-fwrapv"} <= {*flags}
    assert ("-g0" in flags) == (cflags != "-g")
