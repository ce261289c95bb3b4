"""Adding up the verdicts."""

import tomllib
from pathlib import Path

from tests.mutation.judging import Effect
from tests.mutation.mutants import part_of

TARGET_PERCENT = 95


def explanations():
    """Why known survivors survive, by how their names start."""
    groups = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))
    return {name: each["why"] for each in groups.get("survivor", []) for name in each["mutants"]}


def survivors(verdicts):
    """The mutants that move a figure and fail no scenario."""
    return {name: each for name, each in verdicts.items() if each.moved and not each.killed}


def faults(verdicts, explained):
    """Why the run fails, if it does."""
    alive = survivors(verdicts)
    found = [
        f"Unexplained survivor: {name}\n    {each.witness.name}, {each.moved}"
        for name, each in alive.items()
        if not name.startswith(tuple(explained))
    ]
    found += [
        f"Explained, but no survivor: {start}"
        for start in explained
        if _any_starts(verdicts, start) and not _any_starts(alive, start)
    ]
    moving = sum(each.effect is Effect.MOVES for each in verdicts.values())
    if not moving:
        found.append("No mutant moved a figure, so there is no score.")
    elif (moving - len(alive)) * 100 < TARGET_PERCENT * moving:
        found.append(f"The score is under {TARGET_PERCENT}%.")
    return found


def _any_starts(names, start):
    return any(name.startswith(start) for name in names)


def table(verdicts):
    """The counts for each part, as Markdown."""
    parts = {}
    for name, verdict in verdicts.items():
        parts.setdefault(part_of(name), []).append(verdict)
    moving = sum(each.effect is Effect.MOVES for each in verdicts.values())
    headings = ["Part", "Mutants", "Move a figure", "Share of those", "Killed", "Score"]
    headings += ["Only stop a run (killed)", "Neither"]
    rows = [headings, ["---"] * len(headings)]
    for part, own in [*sorted(parts.items()), ("all", list(verdicts.values()))]:
        moves, stops, neither = ([v.killed for v in own if v.effect is each] for each in Effect)
        share, score = _percent(len(moves), moving), _percent(sum(moves), len(moves))
        stopping = f"{len(stops)} ({sum(stops)})"
        rows.append([part, len(own), len(moves), share, sum(moves), score, stopping, len(neither)])
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def _percent(part, whole):
    return f"{part / whole:.1%}" if whole else "-"
