"""Population on 1 January by municipality, sex and age: OGD_bevstandjbab2002_BevStand_<year>."""

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.source import Reading, Source, has_columns

PERSONS = "F-ISIS-1"
COLUMNS = (ogd.YEAR, ogd.SEX, ogd.MUNICIPALITY, ogd.SINGLE_AGE, PERSONS)


def read(document: Document, _code_lists: CodeLists) -> Reading:
    file = DelimitedFile(document, COLUMNS)
    frame = file.frame(
        year=file.decode(ogd.YEAR, ogd.year),
        municipality_code=file.decode(ogd.MUNICIPALITY, ogd.municipality),
        sex=ogd.sex_letters(file.decode(ogd.SEX, ogd.sex)),
        age=file.decode(ogd.SINGLE_AGE, ogd.single_age),
        persons=file.decode(PERSONS, parse_count),
    )
    frame = ogd.without_unplaced(file, frame, ["persons"])
    file.report_duplicates(frame, ["year", "municipality_code", "sex", "age"])
    file.raise_problems()
    return Reading({"municipal_population": frame})


SOURCE = Source(
    name="municipal_population",
    file_name_pattern=r"bevstand_\d{4}(?!_c-)",
    expected_content=f"a header with the columns {', '.join(COLUMNS)}",
    recognises=has_columns(COLUMNS),
    read=read,
)
