"""Small exports by state, with counts that tell every cell apart."""

import csv

import numpy as np
import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.checks import internal_migration
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import documents_in
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.sources.statcube import SOURCE
from gepoc_sources.sample.writers.statcube import SEX
from gepoc_sources.sample.writers.statcube_layouts import Axis, cross_table, one_value_per_row
from python_udfs.project import read_seed

STATES = [f"{state.name} <{state.nuts_code}>" for state in read_seed("federal_states").itertuples()]
YEAR = Axis("Jahr", ["2024"])
ORIGIN, DESTINATION = (Axis(f"Bundesland (NUTS 2) - {side}", STATES) for side in ("Herkunftsort", "Zielort"))
AGE = Axis("Alter in Einzeljahren", ["0 Jahre", "1 Jahr", "2 Jahre und älter"])
GROUPS = Axis("Alter in Gruppen", ["bis 1 Jahr", "2 Jahre und älter"])
AXES = [YEAR, SEX, ORIGIN, AGE]
MOVES = np.arange(54).reshape(1, 2, 9, 3)
WHOLE = one_value_per_row(AXES, MOVES)
EXPECTED = {
    ("mf"[sex], state + 1, age, (0, 1, 100)[age]): persons
    for (_, sex, state, age), persons in np.ndenumerate(MOVES)
    if persons
}


def collect(folder):
    collection = Collection()
    documents = [document for file in take_inventory(folder).files for document in documents_in(file)]
    assert all(map(SOURCE.recognises, documents))
    pieces = {document.name: SOURCE.read(document, collection.code_lists).piece for document in documents}
    problems = list(SOURCE.assemble(collection, pieces))
    problems += [*internal_migration.sources_agree_by_state(collection)]
    problems += [*internal_migration.age_margins_agree(collection)]
    if problems:
        raise RawDataError(problems)
    return collection


@pytest.fixture
def read(tmp_path):
    def read(*contents):
        for name, content in zip("abc", contents, strict=False):
            (tmp_path / f"{name}.csv").write_bytes(content)
        ages = collect(tmp_path).table("statcube_ages").query("side == 'origin'")
        return ages.set_index(["sex", "region_code", "age_from", "age_to"])["persons"].to_dict()

    return read


def states(part, moves=MOVES):
    return one_value_per_row([YEAR, SEX, Axis(ORIGIN.name, STATES[part]), AGE], moves[:, :, part])


def filtered(name, value, sex=0):
    return cross_table([YEAR, ORIGIN, AGE], MOVES[:, sex], {name: value})


def with_totals():
    moves = MOVES
    for axis in (1, 2, 3):
        moves = np.concatenate([moves, moves.sum(axis=axis, keepdims=True)], axis=axis)
    return cross_table([YEAR, *(Axis(axis.name, [*axis.labels, "Zusammen"]) for axis in AXES[1:])], moves)


def grouped(moves):
    return cross_table([YEAR, ORIGIN, GROUPS], np.add.reduceat(moves.sum(axis=1), [0, 2], axis=-1))


def in_english(export):
    text = export.decode("cp1252")
    for german, english in {
        "Wanderungen innerhalb Österreichs": "Internal migration within Austria",
        "Zählt": "Counting",
        "Filter:": "Filters:",
        "Standardfakt": "Default Summation",
        "Werte": "Values",
        "Anzahl": "Count",
        "Anmerkungen": "Annotations",
        "Alter in Einzeljahren": "Age in single years",
        "Jahre und älter": "years old or older",
        " Jahre": " years old",
        "1 Jahr": "1 year old",
        "Jahr": "Year",
        "Geschlecht": "Sex",
        "männlich": "male",
        "weiblich": "female",
        "Bundesland": "Province",
        "Herkunftsort": "place of origin",
        "Wien": "Vienna",
        " und ": " and ",
        " nach ": " by ",
    }.items():
        text = text.replace(german, english)
    return text.encode("cp1252")


def with_columns(order, heading=""):
    """As a spreadsheet moves whole columns, with a last one of notes."""
    rows = [(row + [""] * 9)[:9] for row in csv.reader(WHOLE.decode("cp1252").splitlines(), delimiter=";")]
    header = next(row for row in rows if "Anzahl" in row)
    header[8], rows[rows.index(header) + 2][8] = heading, heading and "looks high"
    return "\n".join(";".join(row[column] for column in order) for row in rows).encode()


def with_region(label):
    return WHOLE.replace(b"Wien <AT13>", label)


@pytest.mark.parametrize(
    "files",
    [
        [WHOLE],
        [cross_table(AXES, MOVES)],
        [one_value_per_row(AXES[::-1], MOVES.T)],
        [cross_table(AXES[::-1], MOVES.T)],
        [WHOLE.decode("cp1252").replace(";", "\t").encode("utf-16")],
        [with_totals()],
        [in_english(WHOLE)],
        [in_english(cross_table(AXES, MOVES))],
        [with_columns([6, 5, 4, 3, 2, 1, 0])],
        [with_columns([1, 2, 0, 5, 3, 4, 6])],
        [with_columns([0, 1, 2, 3, 4, 5, 6, 8], "My notes")],
        [with_columns([8, 0, 1, 2, 3, 4, 5, 6], "Kommentar")],
        [states(slice(0, 5)), states(slice(3, 9))],
        [filtered("Geschlecht", "männlich"), filtered("Geschlecht", "weiblich", sex=1)],
        [cross_table(AXES[1:], MOVES[0], {"Jahr": "2024"})],
        [grouped(MOVES), WHOLE],
    ],
)
def test_every_arrangement_gives_the_same_cells(read, files):
    assert read(*files) == EXPECTED


def test_columns_may_have_two_headers(read):
    lines = cross_table([YEAR, ORIGIN, Axis(AGE.name, [*AGE.labels] * 2)], np.hstack(MOVES[0])[None]).split(b"\r\n")
    at = next(number for number, line in enumerate(lines) if line.startswith(b'"Alter'))
    lines.insert(at, '"Geschlecht";"männlich";;;;;;"weiblich";;;;;;'.encode("cp1252"))
    assert read(b"\n".join(lines).replace(b" nach Alter", b" nach Geschlecht und Alter")) == EXPECTED


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ([states(slice(0, 5)), states(slice(4, 9), MOVES + 1)], r"a.csv, line \d+: 12 moves .* but 13 in b.csv"),
        ([states(slice(0, 4)), states(slice(5, 9))], "a.csv, b.csv, year 2024, origin 5, sex m, age 0: no piece"),
        ([filtered("Geschlecht", "männlich")], "sex f, age 0: no piece"),
        ([one_value_per_row([*AXES[:3], Axis(AGE.name, AGE.labels[:2])], MOVES[..., :2])], "age 2: no piece"),
        ([WHOLE[: WHOLE.index(b"Symbol")]], "truncated"),
        ([filtered("Staatsangehörigkeit", "Österreich")], "cannot apply the filter"),
        ([filtered("Geschlecht", "männlich, weiblich")], "not one sex"),
        ([filtered("Alter in Einzeljahren", "1 Jahr")], "cannot place|twice"),
        ([one_value_per_row(AXES, MOVES, {"Jahr": "2023"})], "'Jahr' is given twice"),
        ([WHOLE.replace(b"Geschlecht", b"Geburtsland")], "unknown dimension 'Geburtsland'"),
        ([with_region(b"Nicht klassifizierbar <0>")], "not classifiable"),
        ([with_region(b"Wien <900>")], "Vienna is undivided"),
        ([with_region(b"Nirgendwo <199>")], "unknown district"),
        ([WHOLE.replace(b";53;", b";;")], "truncated"),
        ([WHOLE, grouped(MOVES + 1)], "a.csv, year 2024, origin 1, age from 0: 56 moves here, but 60 in b.csv"),
        (
            [WHOLE, one_value_per_row([YEAR, SEX, DESTINATION, AGE], MOVES[..., ::-1])],
            "b.csv, year 2024, sex m, age from 0: 126 moves here, but 108 in a.csv",
        ),
    ],
)
def test_refusals_name_their_cause(read, files, message):
    with pytest.raises(RawDataError, match=message):
        read(*files)


@pytest.mark.parametrize(("scale", "tolerated", "refused"), [(1, 5, 6), (1000, 435, 440)])
def test_margins_may_differ_by_half_a_percent_or_five_persons(read, scale, tolerated, refused):
    """Burgenland has 87 leavers, times the scale."""

    def files(excess):
        flows = np.diag(scale * MOVES.sum(axis=(0, 1, 3)))
        flows[0, 1] = excess
        return one_value_per_row(AXES, scale * MOVES), cross_table([YEAR, ORIGIN, DESTINATION], flows[None])

    assert read(*files(tolerated))
    with pytest.raises(RawDataError, match=rf"state 1, all moves from the state: .*{87 * scale:,}"):
        read(*files(refused))


def test_each_published_margin_holds_all_moves_of_2025(real_data):
    collection = collect(real_data / "austria" / "statcube")
    flows, ages = collection.table("statcube_flows"), collection.table("statcube_ages")
    assert [flows["persons"].sum(), *ages.groupby("side")["persons"].sum()] == [744_642] * 3
    assert flows["origin_code"].nunique() == 116
    assert flows.query("origin_code == 101 and destination_code == 103")["persons"].tolist() == [237]
    assert ages.query("region_code == 101 and age_to == 0").set_index("side")["persons"].to_dict() == {
        "origin": 27,
        "destination": 30,
    }


def test_the_published_cross_table_agrees_with_the_one_in_single_ages(real_data, tmp_path):
    specimens = real_data / "specimens" / "statcube"
    (tmp_path / "small.csv").symlink_to(specimens / "full_small.csv")
    small, both = collect(tmp_path), collect(specimens)
    assert small.table("statcube_flows").equals(both.table("statcube_flows"))
    assert sorted(set(small.table("statcube_ages")["age_to"])) == [14, 29, 44, 59, 74, 100]
    assert both.table("statcube_ages")["age_from"].nunique() == 96
