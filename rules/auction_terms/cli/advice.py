"""Word a problem for the terminal, where options are flags."""

from auction_terms.cases.intake import FLAGS
from auction_terms.formats.shell import command_line
from auction_terms.model.problems import Problem, Remedy


def problem_text(problem: Problem) -> str:
    """The place, the cause, the suggestion and then each remedy."""
    place = _flag(problem.option) if problem.option else problem.place
    sentences = [f"{place}: {problem.cause}.", problem.suggestion]
    return " ".join(filter(None, [*sentences, *map(remedy_text, problem.remedies)]))


def remedy_text(remedy: Remedy) -> str:
    if remedy.command:
        return f"To {remedy.purpose}, run: auction-terms {remedy.command}"
    value = remedy.value
    if remedy.option == "columns":
        value += f"={remedy.choices[0] if remedy.choices and remedy.has_likely else 'KEY'}"
    words = [_flag(remedy.option), value] if value else [_flag(remedy.option)]
    return f"To {remedy.purpose}, give {command_line(words)}."


def _flag(option: str) -> str:
    return FLAGS.get(option, f"--{option.replace('_', '-')}")
