"""Each function writes the raw folder of a shared build."""

import re
import shutil

from builds import gepoc
from fetch.mirror import Mirror, serve_published

from gepoc_sources.sample import ForecastStyle, write_sample

ESTATE = "scenario,indicator,region_id,year,value\nestate,extra_dwellings,{},2028,{}\n"
# Everything that another vintage of the forecast may do differently.
OUTDATED_FORECAST = ForecastStyle(
    base_year=2012, horizon=2030, five_year_ages=True, country_indicators_only=True, population_outlasts_events=True
)


def with_latest_counts(raw, real_data, cases):
    """The totals since 2002, the components of 2024, the households, Vienna's register, and a planner's estate."""
    shutil.copytree(real_data / "austria", raw).chmod(0o755)
    for pattern in ("areas/Bev_Zeitreihe*", "households/*.csv", "specimens/tables/BevVeraend_Komp*"):
        shutil.copy(next(real_data.glob(pattern)), raw)
    shutil.copy(next(cases.glob("vienna/*.csv")), raw)
    (raw / "estate.csv").write_text(ESTATE.format(30817, 400))


def fetched(raw, real_data, cases):
    """What a new user has after `gepoc fetch` and the manual downloads."""
    raw.mkdir()
    mirror = Mirror()
    serve_published(mirror, real_data, cases)
    gepoc("fetch", "--mirror", mirror.url, "--raw", raw, cwd=raw)
    mirror.stop()
    shutil.copytree(real_data / "austria" / "statcube", raw / "statcube")


def fetched_and_altered(raw, real_data, cases):
    """The forecast's tables have other numbers, its indicators other codes, and the borders are those of 2017."""
    fetched(raw, real_data, cases)
    # The refined method would meet the totals up to 2025, which the stand-in forecast misses by over 1%.
    shutil.rmtree(raw / "area_totals")
    for name in [path.name for path in (cases / "forecast-mirror" / "data").iterdir()]:
        for path in list(raw.rglob(name)):
            renumbered = re.sub(r"_(\d+)(?=[_.])", lambda match: f"_{30 - int(match[1])}", name, count=1)
            content = re.sub(
                rb"(?<!C-)DEMIND-(\d+)", lambda code: b"DEMIND-%d" % (50 - int(code[1])), path.read_bytes()
            )
            path.unlink()
            (raw / renumbered).write_bytes(content)
    [borders] = raw.rglob("gemeinden*")
    borders.unlink()
    shutil.copytree(real_data / "specimens" / "borders-2017", raw / "borders")
    (raw / "estate.csv").write_text(ESTATE.format(60101, 10))


def few_files(raw):
    """Different years take the different ways round a missing source, and the forecast is outdated."""
    write_sample(raw, forecast=OUTDATED_FORECAST)
    kept = r"BevStand_(2003|2019)|AUSSENWAND_(100|202)|^(?!OE).*Zeitreihen|^vie_303.csv$"
    for path in [path for path in raw.rglob("*") if path.is_file()]:
        if not (re.search(kept, path.name) or path.parent.name == "forecast"):
            path.unlink()
    [migration] = raw.rglob("*AUSSENWAND_100.csv")
    header, *lines = migration.read_bytes().splitlines(keepends=True)
    migration.write_bytes(b"".join([header, *(line for line in lines if b"A10-2008" <= line[:8] < b"A10-2018")]))
