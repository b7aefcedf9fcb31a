"""The one HTML page, with its figures in files beside it or inside it."""

import base64
import hashlib
import json
import re
from pathlib import Path
from string import Template
from typing import Any

from gepoc_warehouse.output_folder import replacing_folder
from gepoc_warehouse.own_pages import is_own_page, sealed
from gepoc_warehouse.reading.words import LANGUAGES, words_of
from gepoc_warehouse.site.contents import Contents

_HERE = Path(__file__).parent


def write_site(contents: Contents, language: str, folder: Path) -> None:
    """A page that is opened from disk cannot fetch, so the figures are scripts."""
    (folder / "data").mkdir()
    edition = hashlib.sha256()  # keeps a browser from mixing in the cached files of an earlier site
    for name, figures in contents.files():
        script = f"gepocReceive({_json(name)},{_json(figures)});\n".encode()
        (folder / "data" / f"{name}.js").write_bytes(script)
        edition.update(script)
    (folder / "index.html").write_bytes(_page(contents.index() | {"edition": edition.hexdigest()[:12]}, language))


def write_single_page(contents: Contents, language: str, file: Path, start: dict[str, object]) -> None:
    """`start` holds the choices that it opens with."""

    def earlier_page(_: Path) -> set[str]:
        return {file.name} if is_own_page(file) else set()

    with replacing_folder(file.parent, [file.name], earlier_page) as draft:
        index = contents.index() | {"files": dict(contents.files()), "start": start}
        (draft / file.name).write_bytes(sealed(_page(index, language)))


def _page(index: dict[str, Any], language: str) -> bytes:
    words = {name: words_of(name, "site") for name in LANGUAGES}
    script = _script()
    page = Template(_text("page.html")).substitute(
        language=language,
        style=_text("style.css"),
        index=_json(index | {"language": language, "words": words}),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        no_script=" ".join(each["noScript"] for each in words.values()),
    )
    return page.encode()


def _script() -> str:
    """A page on disk cannot import modules either. They become one, in which each follows those that it imports."""
    sources: dict[str, str] = {}
    imports = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)

    def add(name: str) -> None:
        if name not in sources:
            source = _text(f"scripts/{name}")
            for imported in imports.findall(source):
                add(imported)
            sources[name] = re.sub(r"(?m)^export ", "", imports.sub("", source))

    add("main.js")
    return "\n".join(sources.values())


def _text(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def _json(value: object) -> str:
    """Without `<`, no name can end the script element that holds it."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
