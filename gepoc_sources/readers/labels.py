"""Labels in the publisher's many spellings."""

import re
import unicodedata
from functools import cache

from python_udfs.project import read_seed

AUSTRIA = 0
STATES = range(1, 10)
FOOTNOTE_MARK = r"(?<![(\d])\d\)|[¹²³⁴]\)?"

_TRANSCRIPTION = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_MALE = re.compile(r"\b(maenn\w*|mann|m|males?|men)\b")
_FEMALE = re.compile(r"\b(frau\w*|weibl\w*|w|f|females?|women)\b")
_TOTAL = re.compile(r"insgesamt|gesamt|zusammen|total|beide geschlechter|maenner und frauen|both sexes")


def composed(label: object) -> str:
    """macOS writes an umlaut as two characters."""
    return unicodedata.normalize("NFC", str(label))


def plain_words(label: object) -> str:
    """Lower case without umlauts, <codes>, footnote marks, punctuation and the hyphens of line breaks."""
    text = re.sub(rf"<[^<>]*>|{FOOTNOTE_MARK}|\xad\s*", "", composed(label)).casefold()
    text = re.sub(r"(?<=[^\W\d])-\s*\n\s*(?!und\b)", "", text).translate(_TRANSCRIPTION)
    return " ".join(re.findall(r"[^\W_]+|[%+]", text))


@cache
def _regions() -> dict[str, int]:
    codes = {"oesterreich": AUSTRIA, "austria": AUSTRIA}
    for state in read_seed("federal_states").to_dict("records"):
        for column in ("name", "english_name"):
            codes[plain_words(state[column]).replace(" ", "")] = state["state_code"]
    return codes


def region_named(words: str) -> int | None:
    return _regions().get(words.replace(" ", "").removesuffix("insgesamt"))


def sex_named(words: str) -> str | None:
    """None for both or neither."""
    is_male, is_female = bool(_MALE.search(words)), bool(_FEMALE.search(words))
    return None if is_male == is_female else "m" if is_male else "f"


def names_a_total(words: str) -> bool:
    return bool(_TOTAL.fullmatch(words))
