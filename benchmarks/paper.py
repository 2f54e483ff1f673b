"""The paper's method beside the default one, as whole commands with levels."""

import json

from benchmarks.measure import Section, duration, run_exactnuc, verdict

MOST_SECONDS = 120


def measure() -> Section:
    rows = []
    for name in ("us-electoral-college-2020", "eu27-nice"):
        default = run_exactnuc("solve", name, "--json")
        paper = run_exactnuc("solve", name, "--json", "--method", "paper")
        first, second = json.loads(default.output), json.loads(paper.output)
        right = all(first[key] == second[key] for key in ("nucleolus", "levels"))
        rows.append(
            [
                f"`{name}`",
                duration(paper.seconds),
                f"{paper.seconds / default.seconds:.1f}",
                f"{MOST_SECONDS} s",
                f"{paper.peak_mib:,.0f}",
                verdict(paper.seconds <= MOST_SECONDS, right),
            ]
        )
    header = ["Game", "Time", "Times the default method", "Target", "MiB", "Result"]
    return Section("The paper's method", header, rows)
