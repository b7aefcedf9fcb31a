"""The measured figures of evidence/figures.json. Each has its values, and the words in which pages quote them."""

import json
import re

from builds import ROOT

FILE = ROOT / "evidence" / "figures.json"
FIELD, NUMBER = r"\{.*?\}", r"[-+]?\d+(?:,\d{3})*(?:\.\d+)?%?"


def recorded():
    return json.loads(FILE.read_text(encoding="utf-8"))


def requoted(page, words, values):
    """The page's text with these values in its quote. `words` is a format string, and may span lines on the page."""
    between = [re.escape(part).replace(r"\ ", r"\s+") for part in re.split(FIELD, words)]
    text = (ROOT / page).read_text(encoding="utf-8")
    quotes = list(re.finditer(NUMBER.join(f"({part})" for part in between), text))
    assert len(quotes) == 1, f"{page} should say once: {words.format(*values)}"
    numbers = "\n".join(re.findall(FIELD, words)).format(*values).splitlines()
    quote = "".join(part + number for part, number in zip(quotes[0].groups(), [*numbers, ""], strict=True))
    return text[: quotes[0].start()] + quote + text[quotes[0].end() :]


def record(name, values):
    """One line for each figure, so that a diff shows which moved."""
    figures = recorded()
    figures.setdefault(name, {"quoted": {}})["values"] = [round(value, 6) for value in values]
    lines = (f"  {json.dumps(key)}: {json.dumps(each, ensure_ascii=False)}" for key, each in sorted(figures.items()))
    FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    for page, words in figures[name]["quoted"].items():
        (ROOT / page).write_text(requoted(page, words, figures[name]["values"]), encoding="utf-8")
