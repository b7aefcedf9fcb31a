"""Names without the differences that do not matter, and the words that say which kind of place is meant."""

import re
import unicodedata
from functools import cache

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# The site's search is handed the public constants, and applies them as this module does.
SHORT_FORMS = {
    "st": "sankt",
    "skt": "sankt",
    "a d": "an der",
    "wr": "wiener",
    "dt": "deutsch",
    "gr": "gross",
    "kl": "klein",
    "ma": "maria",
    "pg": "pongau",
    "umg": "umgebung",
    "bgld": "burgenland",
    "ktn": "kaernten",
    "noe": "niederoesterreich",
    "n oe": "niederoesterreich",
    "ooe": "oberoesterreich",
    "o oe": "oberoesterreich",
    "sbg": "salzburg",
    "szbg": "salzburg",
    "stmk": "steiermark",
    "vbg": "vorarlberg",
    "vlbg": "vorarlberg",
}
LINKING_WORDS = " (a|am|an|auf|b|bei|beim|d|dem|den|der|i|im|in|o|ob|unter|vor)(?= )"
POSTAL_CODE = "(^| )[0-9]{4}( |$)"  # no region's id has four digits
_LOCATION = re.compile(r" (am|an|auf|bei|beim|im|in|ob|unter|vor) .*")
WORDS_BY_KIND = {
    "state": "bundesland|^land|state",
    "district": "(politischer |wiener )?(gemeinde)?bezirk|bez|district",
    "town": "(landeshaupt|bundeshaupt|statutar)?stadt|city|town",
    "municipality": "(stadt|markt)?gemeinde|gem|municipality",
}


@cache
def spellings(name: str) -> tuple[str, ...]:
    """In lower case and without punctuation: with `oe` for `ö`, and with a bare `o`."""
    lower = unicodedata.normalize("NFC", name).casefold()
    found = []
    for text in dict.fromkeys([lower.translate(_UMLAUTS), lower]):
        unaccented = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
        words = " " + re.sub(r"[\W_]+", " ", unaccented) + " "
        for short, long in SHORT_FORMS.items():
            words = words.replace(f" {short} ", f" {long} ")
        found.append(words.strip())
    return tuple(found)


def without_location(spelling: str) -> str:
    """`hart` for `hart bei graz`, which nobody means by `graz`."""
    return _LOCATION.sub("", spelling)


def compact(spelling: str) -> str:
    """The same for `Hollenstein/Ybbs` and `Hollenstein an der Ybbs`, or for `Groß Schönau` and `Großschönau`."""
    return re.sub(LINKING_WORDS, "", spelling).replace(" ", "")


def kinds_named_in(spelling: str) -> list[tuple[str, str]]:
    """The kind and the rest: `district` and `liezen` for `bezirk liezen` or `liezen bezirk`."""
    return [
        (kind, match["rest"])
        for kind, words in WORDS_BY_KIND.items()
        for pattern in (f"({words})( of| stadt)? (?P<rest>.+)", f"(?P<rest>.+?) ({words})")
        if (match := re.fullmatch(pattern, spelling))
    ]
