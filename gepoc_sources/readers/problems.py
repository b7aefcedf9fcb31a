"""What is wrong with the input: the file, the place and the cause."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

MAX_PROBLEMS_PER_FILE = 12
WHOLE_FILE = "whole file"


@dataclass(frozen=True)
class Problem:
    file: str
    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.file}, {self.place}: {self.cause}"


class RawDataError(Exception):
    """The raw files cannot be used, for the reasons in `problems`."""

    def __init__(self, problems: Iterable[Problem], advice: Iterable[str] = ()) -> None:
        self.problems = list(problems)
        self.advice = list(advice)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(
            ["The raw files cannot be used:", *(f"- {problem}" for problem in self.problems), *self.advice]
        )


def refusal(file: str, place: str, cause: str) -> RawDataError:
    return RawDataError([Problem(file, place, cause)])


def capped(problems: Iterable[Problem]) -> list[Problem]:
    """Keep the first few problems of each file, so that one bad file does not bury the others."""
    counts: Counter[str] = Counter()
    kept = []
    for problem in dict.fromkeys(problems):
        counts[problem.file] += 1
        if counts[problem.file] <= MAX_PROBLEMS_PER_FILE:
            kept.append(problem)
    for file, count in counts.items():
        if count > MAX_PROBLEMS_PER_FILE:
            kept.append(Problem(file, "elsewhere", f"{count - MAX_PROBLEMS_PER_FILE} more not shown"))
    return sorted(kept, key=lambda problem: problem.file)


def listing(items: Iterable[object], limit: int = 8) -> str:
    texts = [str(item) for item in items]
    rest = f" and {len(texts) - limit} more" if len(texts) > limit else ""
    return ", ".join(texts[:limit]) + rest
