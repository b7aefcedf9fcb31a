"""Write the report's paper_errors.csv from the LaTeX source of arXiv:2511.00048.

python tests/python/report/extract_paper_errors.py paper.tex > gepoc_warehouse/report/paper_errors.csv
"""

import csv
import re
import sys
from decimal import Decimal
from pathlib import Path

# Each table's blocks, in order: quantity, period, years. A block ends where a row's key comes again.
TABLES = {
    "deviations1": [("population", "observed", "2002-2025")],
    "deviations2": [("population", "forecast", "2025-2050")],
    "deviations_births": [("births", "observed", "2000-2024")],
    "deviations_death": [("deaths", "observed", "2000-2024")],
    # The caption says 2000-2049, but the text and the figures are those of the forecast years.
    "deviations_birthdeath": [("births", "forecast", "2025-2049"), ("deaths", "forecast", "2025-2049")],
    "deviations_emigrants_1": [("emigrants", "observed", "2002-2024")],
    "deviations_emigrants_2": [("emigrants", "observed", "2002-2024")],
    "deviations_emigrants_3": [("emigrants", "forecast", "2025-2049")],
    "deviations_im_pop": [("population", "observed", "2000-2024"), ("population", "forecast", "2025-2049")],
    "deviations_internalemigrants": [("internal_emigrants", "observed", "2002-2024")],
    "deviations_internalimmigrants": [("internal_immigrants", "observed", "2002-2024")],
    "deviations_od": [("interregional_flows", "observed", "2002-2024")],
    # The second block has no heading. Its rows are taken as destinations, the header's other region.
    "deviations_ieii_fc": [
        ("internal_departures", "forecast", "2025-2049"),
        ("internal_arrivals", "forecast", "2025-2049"),
    ],
}
SEXES = {"-": "all", "female": "f", "male": "m"}
COLUMNS = "scenario quantity period region_id destination_id sex age_group e_min e_max years".split()  # noqa: SIM905


def age_group(cell):
    ages = re.findall(r"\d+", cell)
    if not ages or cell.startswith("AT"):
        return "all"
    return "-".join(ages) if len(ages) == 2 else f"{ages[0]}+"


def table_rows(table, blocks):
    scenarios = re.findall(r"\\textbf\{(SC\d)\}", table)
    block, seen = 0, set()
    for line in table.splitlines():
        if not re.match(r"\s*(-|AT-\d)&", line):
            continue
        region, sex, third = line.strip().split("&")[:3]
        if (region, sex, third) in seen:
            block, seen = block + 1, set()
        seen.add((region, sex, third))
        key = ("AT" if region == "-" else region, third if third.startswith("AT") else "all", SEXES[sex])
        if key[0] != "AT" and (sex != "-" or age_group(third) != "all"):
            continue  # The report shows one breakdown at a time.
        quantity, period, years = blocks[block]
        errors = [Decimal(percent) / 100 for percent in re.findall(r"(-?[\d.]+)\\%", line)]
        for scenario, e_min, e_max in zip(scenarios, errors[::2], errors[1::2], strict=True):
            yield (scenario, quantity, period, *key, age_group(third)), (e_min, e_max, years)


def main(paper):
    tables = re.findall(r"\\begin\{table\}.*?\\end\{table\}", Path(paper).read_text(encoding="utf-8"), re.DOTALL)
    rows = {}
    for label, blocks in TABLES.items():
        [table] = [table for table in tables if f"\\label{{tbl:{label}}}" in table]
        for key, values in table_rows(table, blocks):
            rows.setdefault(key, values)  # SC2's population is printed twice.
    csv.writer(sys.stdout, lineterminator="\n").writerows([COLUMNS, *(key + values for key, values in rows.items())])


if __name__ == "__main__":
    main(sys.argv[1])
