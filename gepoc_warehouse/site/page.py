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
    """A page that is opened from disk cannot fetch, so the figures are scripts.

    Nothing is inline and all is ASCII, so that a host's security policy, minifier or charset cannot break it.
    """
    (folder / "data").mkdir()
    index = contents.index()
    digest = hashlib.sha256(_script(index, language) + _style())
    for name, figures in contents.files():
        call = f"gepocReceive({_json(name)},{_json(figures)},".encode()
        (folder / "data" / f"{name}.js").write_bytes(call)
        digest.update(call)
    # An open tab or a cache must not mix the files of two sites.
    edition = digest.hexdigest()[:12]
    for file in (folder / "data").iterdir():
        with file.open("a", encoding="ascii") as call_so_far:
            call_so_far.write(f'"{edition}");\n')
    (folder / "site.js").write_bytes(_script(index | {"edition": edition}, language))
    (folder / "site.css").write_bytes(_style())
    (folder / "icon.svg").write_text(_text("icon.svg"), encoding="ascii")
    head = f'<link rel="icon" href="icon.svg">\n<link rel="stylesheet" href="site.css?{edition}">'
    script = f'<script src="site.js?{edition}"></script>'
    (folder / "index.html").write_bytes(_page(language, "default-src 'self' file:", head, script))


def write_single_page(contents: Contents, language: str, file: Path, start: dict[str, object]) -> None:
    """`start` holds the choices that it opens with."""

    def earlier_page(_: Path) -> set[str]:
        return {file.name} if is_own_page(file) else set()

    with replacing_folder(file.parent, [file.name], earlier_page) as draft:
        script = _script(contents.index() | {"files": dict(contents.files()), "start": start}, language)
        digest = base64.b64encode(hashlib.sha256(script).digest()).decode()
        policy = f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src data:"
        head = f'<link rel="icon" href="data:,">\n<style>\n{_style().decode()}</style>'
        (draft / file.name).write_bytes(sealed(_page(language, policy, head, f"<script>{script.decode()}</script>")))


def _page(language: str, policy: str, head: str, script: str) -> bytes:
    """Its own few words are those for a browser that cannot run the script."""
    words = words_of(language, "site")
    needs = " ".join(words_of(each, "site")["browserNeeded"] for each in LANGUAGES)
    page = Template(_text("page.html")).substitute(
        language=language, policy=policy, head=head, script=script, loading=words["loading"], needs=needs
    )
    return page.encode("ascii", "xmlcharrefreplace")


def _style() -> bytes:
    return _text("style.css").encode("ascii")


def _script(index: dict[str, Any], language: str) -> bytes:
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
    words = {name: words_of(name, "site") for name in LANGUAGES}
    code = re.sub(r"[^\0-\x7f]", lambda letter: json.dumps(letter[0])[1:-1], "\n".join(sources.values()))
    given = _json(index | {"language": language, "words": words})
    return f'globalThis.gepocIndex = {given};\n(() => {{\n"use strict";\n{code}}})();\n'.encode("ascii")


def _text(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def _json(value: object) -> str:
    """Without `<`, no name can end the script element that holds it."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
