"""How the benchmarks print their figures."""

from statistics import mean


def spread(counts):
    """Return the mean and, in brackets, the range. Equal counts stand alone."""
    low, high = min(counts), max(counts)
    return f"{low:,}" if low == high else f"{mean(counts):,.1f} ({low:,}–{high:,})"


def print_table(header, rows):
    """Print Markdown, each row as soon as it is known."""
    print("|", " | ".join(header), "|")
    print("| --- |" + " --: |" * (len(header) - 1))
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()
