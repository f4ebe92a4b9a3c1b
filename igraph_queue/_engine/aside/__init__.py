"""Make the graph smaller, lay that out, and put the rest back. See docs/theory/aside.md."""
