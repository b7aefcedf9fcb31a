"""dbt's documentation site as one page that works offline."""

import base64
import json
import re
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gepoc_warehouse.database import connect
from gepoc_warehouse.dbt_process.runner import Event, run_on
from gepoc_warehouse.docs.stand_in import write_stand_in
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.own_pages import is_own_page, sealed

# dbt's edges hardly show on its background, and a chain of long names fits a screen only from top to bottom.
_GRAPH_STYLE = {
    '-color":"#006f8a"': '-color":"#7fb8c9"',
    'rankDir:"LR",rankSep:200,edgeSep:30,nodeSep:50': 'rankDir:"TB",rankSep:45,edgeSep:10,nodeSep:30',
    '"source-endpoint":"50% 0%","target-endpoint":"270deg"': '"curve-style":"bezier"',
}
_DIAGRAM = "models/assets/subjects.svg"
# dbt's page holds a tracker, which is switched off. With this policy the browser would not load it anyway.
_POLICY = "default-src data: 'unsafe-inline' 'unsafe-eval'"
_HEAD = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}"><link rel="icon" href="data:,">'
# The page reads a graph's selection from the address only while it loads, so the overview's links must reload it.
_GRAPH_LINKS = """<script>addEventListener("click", event => {
    const link = event.target.closest('a[href*="g_i="]');
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
        event.preventDefault();
        event.stopPropagation();
        history.pushState(null, "", link.href);
        location.reload();
    }
}, true)</script>"""


def generate_page(database: Path | None) -> bytes:
    """Without a database, the page lacks the columns that the project does not declare."""
    errors: list[str] = []

    def keep_errors(event: Event) -> None:
        if event["info"]["level"] == "error":
            errors.append(event["info"]["msg"])

    with TemporaryDirectory(prefix="gepoc-docs-") as folder:
        work_dir = Path(folder)
        stand_in = work_dir / "gepoc.duckdb"
        variables = {}
        if database:
            write_stand_in(database, stand_in)
            with connect(database) as connection:
                [(variables["method"],)] = connection.execute("select method from model_constants").fetchall()
        if not run_on(stand_in, ["docs", "generate"], variables, {}, keep_errors):
            raise GepocError("\n".join(["dbt could not generate the site.", *errors]))
        return sealed(_one_page(work_dir / "target"))


def is_site(path: Path) -> bool:
    return is_own_page(path, _HEAD.encode())


def _one_page(target: Path) -> bytes:
    """Like dbt's `--static`, which would keep the user's paths and break on a `</script>` in a description."""
    page = _patched((target / "index.html").read_text(encoding="utf-8"))
    manifest, catalog = (json.loads((target / f"{name}.json").read_bytes()) for name in ("manifest", "catalog"))
    overview = manifest["docs"]["doc.gepoc.__overview__"]
    diagram = f"data:image/svg+xml;base64,{base64.b64encode((target / _DIAGRAM).read_bytes()).decode()}"
    overview["block_contents"] = overview["block_contents"].replace(_DIAGRAM, diagram)
    for name, artifact in (("MANIFEST", _for_readers(manifest)), ("CATALOG", catalog)):
        data = json.dumps(artifact, separators=(",", ":")).replace("<", "\\u003c")
        page = _replace_once(page, f'"{name}.JSON INLINE DATA"', data)
    return page.encode()


def _patched(page: str) -> str:
    """The site needs its policy, but can be read with dbt's own style."""
    page = re.sub(r'<link rel="shortcut icon"[^>]*>', "", page, count=1)
    # Otherwise the browser asks for each icon's template as a file, thousands of times.
    page = page.replace('xlink:href="{{ getIcon', 'ng-attr-href="{{ getIcon')
    page = _replace_once(page, '<meta charset="utf-8">', f'<meta charset="utf-8">{_HEAD}{_GRAPH_LINKS}')
    if not all(dbts in page for dbts in _GRAPH_STYLE):
        print(f"{_unknown_page()}, so the lineage graph keeps dbt's style and may be hard to read.", file=sys.stderr)
        return page
    for dbts, ours in _GRAPH_STYLE.items():
        page = page.replace(dbts, ours)
    return page


def _replace_once(page: str, dbts: str, ours: str) -> str:
    if dbts not in page:
        raise GepocError(f"{_unknown_page()}: it lacks {dbts}. Install the version that constraints.txt names.")
    return page.replace(dbts, ours, 1)


def _unknown_page() -> str:
    return f"dbt-core {version('dbt-core')} writes another page than gepoc expects"


def _for_readers(manifest: dict[str, Any]) -> dict[str, Any]:
    manifest["metadata"] |= {"send_anonymous_usage_stats": False, "user_id": None}
    disabled = [node for versions in manifest["disabled"].values() for node in versions]
    for node in [*manifest["nodes"].values(), *disabled]:
        for local_path in ("root_path", "compiled_path", "build_path"):
            node.pop(local_path, None)
    return manifest
