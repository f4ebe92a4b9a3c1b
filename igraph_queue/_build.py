"""The build step that compiles the kernels. pyproject.toml names it; the package never imports it."""

import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.build_ext import build_ext

_SHARED = "igraph_queue._cyutility"
# Most of a kernel's bytes are its calls to and from Python. These shrink them, and leave the loops alone.
_DIRECTIVES = {"binding": False, "optimize.unpack_method_calls": False}
_MACROS = [("CYTHON_COMPRESS_STRINGS", "0"), ("CYTHON_UNPACK_METHODS", "0")]
_NO_INLINE_HINTS = ("CYTHON_INLINE", "")
# CFLAGS replaces Python's own flags, so the kernels cannot count on those. A fused multiplication and
# addition rounds in another way, and one seed would no longer give one answer on every machine.
_ALWAYS = ["-fwrapv", "-ffp-contract=off"]
# -O1 halves the build of these kernels, and costs no call more than 5%. It would slow a search threefold.
_LIGHT = re.compile(
    r"\.constructions\.(chords|concentric|halin|legs|narrow|pieces)$|\.blocks$"
    r"|\._graph\.(chordal|dfs|embedding|faces|outerplanar|rotations|three_trees)$"
)


class BuildKernels(build_ext):
    """Keeps one copy of Cython's support code for all kernels, which cuts the build to a third."""

    # An editable build makes its commands anew, and looks up options such as `parallel` under this name.
    command_name = "build_ext"

    def finalize_options(self) -> None:
        modules = self.distribution.ext_modules
        modules[1:] = [
            Extension(".".join(path.with_suffix("").parts), [path.as_posix()])
            for path in sorted(Path("igraph_queue").rglob("*.py"))
            if path.read_text("utf-8").startswith("# cython:")
        ]
        super().finalize_options()

    def build_extensions(self) -> None:
        by_name = {extension.name: extension for extension in self.extensions}
        Path(self.build_temp).mkdir(parents=True, exist_ok=True)
        by_name[_SHARED].sources = [str(Path(self.build_temp, "_cyutility.c"))]
        translated = cythonize(
            self.extensions,
            build_dir=self.build_temp,
            shared_utility_qualified_name=_SHARED,
            compiler_directives=_DIRECTIVES,
            quiet=True,
        )
        for extension in translated:
            by_name[extension.name].sources = extension.sources
        for extension in self.extensions:
            extension.define_macros = _MACROS if _inlines(extension) else [*_MACROS, _NO_INLINE_HINTS]
            if self.compiler.compiler_type in ("unix", "mingw32", "cygwin"):
                given = os.environ.get("CFLAGS", "").split() + ["-g"] * bool(self.debug)
                extension.extra_compile_args, extension.extra_link_args = flags_for(extension.name, given)
        super().build_extensions()


def flags_for(module: str, given: list[str]) -> tuple[list[str], list[str]]:
    """Return the flags to add for compiling and for linking. An -O or a -g among the user's flags stands."""
    compiling, linking = [*_ALWAYS], []
    if not any(flag.startswith("-O") for flag in given):
        compiling += ["-Os" if module == _SHARED else "-O1" if _LIGHT.search(module) else "-O3", "-DNDEBUG"]
    # Python's own flags ask for what only debuggers read, and it triples the wheel.
    if not any(flag.startswith("-g") and flag != "-g0" for flag in given):
        compiling.append("-g0")
        if sys.platform == "linux":
            compiling.append("-fno-asynchronous-unwind-tables")
            linking.append("-s")
    return compiling, linking


def _inlines(extension: Extension) -> bool:
    """Tell whether a function of ours asks to be inlined. If not, the hints only add a fifth in size."""
    code = Path(extension.sources[0]).read_bytes()
    return re.search(rb"CYTHON_INLINE [^(\n]*__pyx_f_\d+igraph_queue", code) is not None
