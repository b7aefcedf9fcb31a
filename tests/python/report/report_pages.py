"""Write reports, and read them as a browser would."""

import base64
import re
from collections import defaultdict
from html.parser import HTMLParser

import duckdb

from gepoc_warehouse.cli import main

MARTS = (
    "backtest_errors", "birth_probabilities", "births", "deaths", "emigrants", "fertility_indicators",
    "fit_diagnostics", "immigrants", "internal_emigrants", "interregional_flows", "life_tables", "model_constants",
    "population", "provenance", "region_borders", "regions", "source_files", "validation_errors", "validation_series",
)  # fmt: skip
# Markup, a broken formula and a template expression.
AWKWARD = '"><script>document.title="taken"</script> $\\frac{$ & {{ 7 * 7 }}'


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.file, self.tags, self.images = file, [], defaultdict(list)
        self._section, self._texts = "top", defaultdict(list)
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, attributes := dict(attributes)))
        if tag == "section" or (tag == "p" and "id" in attributes):  # The line of a section that is left out.
            self._section = attributes["id"]
        if tag == "img":
            self.images[self._section].append(attributes)

    def handle_data(self, text):
        self._texts[self._section].append(text)

    def text(self, section):
        return re.sub(r"\s+", " ", " ".join(self._texts[section]))

    @property
    def sections(self):
        return {attributes["id"] for tag, attributes in self.tags if tag == "section"}

    def drawings(self, section):
        return [base64.b64decode(image["src"].split(",")[1]).decode() for image in self.images[section]]


def report_of(database, folder, *options):
    assert main(["report", str(folder / "report.html"), "--database", str(database), *map(str, options)]) == 0
    return Page(folder / "report.html")


def altered_copy(warehouse, folder, *statements):
    """The rows that the report reads, as tables that `statements` can change."""
    levels = {"population": "'country', 'districts'", "interregional_flows": "'federalstates'"}
    levels |= {"region_borders": "'districts'", "regions": "'federalstates', 'districts'"}
    levels["provenance"] = "'country', 'federalstates', 'districts'"
    copy = folder / "altered.duckdb"
    with duckdb.connect(warehouse.path, read_only=True) as source, duckdb.connect(copy) as target:
        for mart in MARTS:
            rows = source.sql(f"from {mart}")
            if "region_level" in rows.columns:
                rows = rows.filter(f"region_level in ({levels.get(mart, repr('country'))})")
            target.from_arrow(rows.to_arrow_table()).create(mart)
        for statement in statements:
            target.execute(statement, [AWKWARD] if "$1" in statement else [])
    return copy
