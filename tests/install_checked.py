"""Install a copy of the package whose kernels check indices and invariants: `tox -e py314-checked`."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
os.environ.pop("CFLAGS", None)  # tox sets them for planarity, which is installed by now

with tempfile.TemporaryDirectory() as folder:
    copy = Path(folder)
    built = shutil.ignore_patterns("*.c", "*.so", "*.pyd", "__pycache__")
    shutil.copytree(ROOT / "igraph_queue", copy / "igraph_queue", ignore=built)
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    kernels = [path for path in copy.rglob("*.py") if "boundscheck=False" in path.read_text("utf-8")]
    assert kernels
    for path in kernels:
        path.write_text(path.read_text("utf-8").replace("boundscheck=False", "boundscheck=True"), "utf-8")
    switch = copy / "igraph_queue" / "_checked.py"
    assert "IS_CHECKED = False" in switch.read_text("utf-8")
    switch.write_text(switch.read_text("utf-8").replace("IS_CHECKED = False", "IS_CHECKED = True"), "utf-8")
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", f"{copy}[test]"], check=True
    )
