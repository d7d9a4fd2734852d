"""Node tables, in files of their own and in workbooks, and the maps that they give."""

import io
import zipfile

import numpy as np
import pytest

import guiapp
from guiapp import RushmapError, formats
from guiapp.formats.tables.row_lists import read_rows
from guiapp.model import CoordinateFrame
from tests.formats.tables.test_tables import workbook
from tests.formats.views import noted, ties, values

GEOGRAPHIC, Y_UP = CoordinateFrame.GEOGRAPHIC, CoordinateFrame.Y_UP


@pytest.fixture
def join(load, save):
    return lambda text, **choices: load("from,to\n1,2\n2,3\n", node_table=save(text, "nodes.csv"), **choices)


@pytest.mark.parametrize(
    ("text", "choices", "frame", "first"),
    [
        ("id,Latitude,Longitude\n1,51.5,-0.25\n2,51,0\n", {}, GEOGRAPHIC, [-0.25, 51.5]),
        ("id;lng;lat\n1;-0,25;51,5\n2;0;51\n", {}, GEOGRAPHIC, [-0.25, 51.5]),
        ("Node,X,Y\n1,50000,510000\n2,320000,510000\n", {}, Y_UP, [50000, 510000]),
        ("id,X,Y\n1,-96.77041,43.61282\n2,-96.71125,43.60581\n", {}, GEOGRAPHIC, [-96.77041, 43.61282]),
        ("id,X,Y\n1,-96.77,43.61\n2,-96.71,43.62\n", {"coordinates": "plane"}, Y_UP, [-96.77, 43.61]),
        ("id,x,y\n1,-36.771,43.612\n2,56.711,-13.605\n", {}, Y_UP, [-36.771, 43.612]),
        ("1,Goroka,-6.0816,145.3919\n2,Madang,-5.2070,145.7890\n", {}, GEOGRAPHIC, [145.3919, -6.0816]),
        ("id,p,q\n1,3,4\n2,5,6\n", {"x_column": "q", "y_column": "p"}, Y_UP, [4, 3]),
    ],
)
def test_coordinates_keep_their_numbers_and_get_a_frame(join, text, choices, frame, first):
    network = join(text, **choices)
    assert network.frame is frame and network.positions[0].tolist() == first
    assert np.isnan(network.positions[2]).all() and noted(network, "no coordinates for 1 node: 3")


def test_degrees_stay_columns_and_can_be_left_unused(join):
    text = "id,lat,lon\n1,51,4\n2,52,5\n3,53,6\n"
    assert values(join(text).node_attributes) == {"lat": [51, 52, 53], "lon": [4, 5, 6]}
    assert join(text, x_column="none").positions is None


def test_an_edge_list_may_place_both_its_ends(load):
    network = load("from,to,start_lat,start_lng,end_lat,end_lng\na,b,40.5,-73.5,41.5,-74.5\n")
    assert network.frame is GEOGRAPHIC and network.positions.tolist() == [[-73.5, 40.5], [-74.5, 41.5]]


@pytest.mark.parametrize(
    ("text", "choices", "labels"),
    [
        ("id,name,nick\n1,Ada,A\n2,Ben,B\n", {}, ("Ada", "Ben", "3")),
        ("id,name,nick\n1,Ada,A\n2,Ben,B\n", {"label_column": "nick"}, ("A", "B", "3")),
        ("id,name\n1,Ada\n", {"label_column": "none"}, ("1", "2", "3")),
        ("id,name,seat\n1,Ada,3\n2,Ben,1\n", {"key_column": "seat"}, ("Ben", "2", "Ada")),
        ("9,Zed\n1,Ada\n\\N,Nobody\n", {"label_column": 2}, ("Ada", "2", "3", "Zed")),
        ("9,Zed\n1,Ada\n", {"label_column": 2, "unmatched": "skip"}, ("Ada", "2", "3")),
        ("id,Label,name\n1,,Ada\n2,,Ben\n", {}, ("Ada", "Ben", "3")),
        ("id,name,staff\n1.0,Ada,3\n2.0,Ben,4\n,Total,7\n", {}, ("Ada", "Ben", "3")),
    ],
)
def test_keys_and_labels(join, text, choices, labels):
    assert join(text, **choices).labels == labels


@pytest.mark.parametrize(
    ("top", "foot"),
    [
        *[(units, "") for units in (",,m2\n", ",-,-\n", "[-],[people],[m2]\n", "code,people,m2\n")],
        *[("", totals) for totals in (",12,7.5\n", "Celkem,12,\n", "Total (3 sites),12,7.5\n")],
    ],
)
def test_units_and_totals_are_no_nodes_or_edges(join, load, top, foot):
    network = join(f"id,staff,area\n{top}1,3,4.5\n2,4,2\n3,5,1\n{foot}")
    assert values(network.node_attributes) == {"staff": [3, 4, 5], "area": [4.5, 2, 1]}
    top, foot = top and f",{top}", foot.replace(",", ",,", 1)
    assert ties(load(f"from,to,weight,area\n{top}a,b,3,4.5\nb,c,4,2\nc,a,5,1\n{foot}")) == "a-b:3 a-c:5 b-c:4"


def test_rows_that_only_resemble_units_and_totals_stay(join, load):
    assert join("id,staff\nZed,unknown\n1,1\n2,1\n3,1\nYan,3\n").ids == ("1", "2", "3", "Zed", "Yan")
    assert ties(load("from,to,p,q\na,b,low,low\nb,c,1,2\nc,a,3,4\n")) == "a-b a-c b-c"
    assert load("from,to,weight\n(a),(b),NA\n(b),(c),2\n(c),(a),3\n").edge_count == 3


@pytest.mark.parametrize("amounts", [("4%", "6%"), ("EUR 4", "EUR 6"), ("4 trip", "6 trips")])
def test_a_demand_loses_its_unit(save, amounts):
    assert read_rows(save("o,d,amount\nA,B,{}\nC,D,{}\n".format(*amounts))) == [["A", "B", 4], ["C", "D", 6]]


def test_amounts_that_cannot_be_read_are_not_taken_for_absent(save):
    with pytest.raises(RushmapError, match="line 2: the amount 'four'"):
        read_rows(save("from,to,amount\nA,B,four\nC,D,six\n"))


def test_a_wrong_column_is_named(join):
    with pytest.raises(RushmapError, match="no column 'nick'"):
        join("id,name\n1,Ada\n", label_column="nick")


PEOPLE = [["Code", "Name", "Age"], [101, "Zoë", 30], [102, "Ben", 41], [103, "Cy", 25]]
CALLS = [["Who", "Whom", "Minutes"], [101, 102, 1.5], [102, 103, 2]]


def open_document(**sheets):
    def cell(value):
        kind = 'string"' if isinstance(value, str) else f'float" office:value="{value}"'
        return f'<table:table-cell office:value-type="{kind}><text:p>{value}</text:p></table:table-cell>'

    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:document-content>{tables}</office:document-content>")
    return file.getvalue()


@pytest.mark.parametrize("extension", [".xlsx", ".ods", ".xls"])
def test_the_sheet_of_nodes_is_found_by_its_content(save, data, extension):
    write = workbook if extension == ".xlsx" else open_document
    made = save(write(People=PEOPLE, Calls=CALLS), f"calls{extension}")
    path = data / "workbooks/calls.xls" if extension == ".xls" else made
    network = guiapp.read(path)
    assert ties(network) == "Ben-Cy:2 Ben-Zoë:1.5" and values(network.node_attributes)["Age"] == [30, 41, 25]
    assert formats.preview(path).choices["node_sheet"] == "People"
    assert ties(guiapp.read(path, node_sheet="none")) == "101-102:1.5 102-103:2"


def test_another_sheet_of_edges_is_not_taken_for_nodes(load):
    later = [CALLS[0], [101, 103, 1], [102, 101, 1], [103, 102, 1]]
    network = load(workbook(March=CALLS, April=later), "a.xlsx")
    assert ties(network) == "101-102:1.5 102-103:2" and not network.node_attributes


def test_text_that_is_only_called_xls(load):
    assert ties(load("from\tto\na\tb\n", "a.xls")) == "a-b"


def test_the_flights(shared):
    airports = shared("cases/flights/airports.dat")
    choices = {"node_table": airports, "label_column": 2, "unmatched": "skip"}
    network = guiapp.read(shared("cases/flights/routes.dat"), directed=True, **choices)
    assert (network.node_count, network.edge_count, network.frame) == (3425, 37_594, GEOGRAPHIC)
    heathrow = network.index["LHR"]
    assert network.labels[heathrow] == "London Heathrow Airport"
    assert network.positions[heathrow] == pytest.approx([-0.46, 51.47], abs=0.01)


@pytest.mark.parametrize(
    ("edges", "nodes", "counts", "frame"),
    [
        ("tube/london.connections.csv", "tube/london.stations.csv", (302, 349), GEOGRAPHIC),
        ("sioux/SiouxFalls_net.csv", "sioux/SiouxFalls_node.csv", (24, 38), Y_UP),
        ("quakers/quakers_edgelist.csv", "quakers/quakers_nodelist.csv", (119, 174), CoordinateFrame.Y_DOWN),
    ],
)
def test_real_tables_join(shared, edges, nodes, counts, frame):
    network = guiapp.read(shared(f"cases/{edges}"), node_table=shared(f"cases/{nodes}"))
    assert (network.node_count, network.edge_count) == counts and network.frame is frame
    assert not any(map(str.isdecimal, network.labels)) or frame is Y_UP
