"""Tables are read by what their cells show, whatever their titles."""

import json
import random
import re
from pathlib import Path

import pytest

import guiapp
from guiapp import RushmapError, formats
from guiapp.model import Progress
from guiapp.model.notes import is_warning
from tests.formats.tables.layouts import edges_of, layout_with_twins, random_layout
from tests.formats.views import noted, ties, values

MISREAD = Path(__file__).parents[1] / "data" / "misread"
INDEX = json.loads((MISREAD / "index.json").read_text("utf-8"))
FRIENDS = [("Ada", "Ben"), ("Ben", "Cy"), ("Cy", "Di"), ("Di", "Ada"), ("Ada", "Eve")]
NUMBERED = [(11, 12), (12, 13), (13, 14), (14, 11), (11, 15), (12, 15)]


def table(header, row, pairs):
    rows = [row.format(a=a, b=b, i=i, w=[2, 5, 1, 3, 4, 7][i]) for i, (a, b) in enumerate(pairs)]
    return "\n".join([header] * bool(header) + rows) + "\n"


def warnings(network):
    return " ".join(filter(is_warning, network.notes))


@pytest.mark.parametrize("seed", range(0, 120, 20))
def test_known_networks_in_random_layouts_read_back(seed):
    for layout in map(random_layout, range(seed, seed + 20)):
        assert edges_of(formats.read_text(layout.text, Progress())) == layout.edges, layout.text[:200]


def test_columns_that_describe_the_ends_are_not_taken_for_them():
    for layout in map(layout_with_twins, range(60)):
        assert edges_of(formats.read_text(layout.text, Progress())) == layout.edges, layout.text[:200]


@pytest.mark.parametrize("entry", INDEX, ids=lambda entry: entry["file"])
def test_files_that_were_once_misread(entry):
    choices = {key: MISREAD / v if key == "node_table" else v for key, v in entry.get("choices", {}).items()}
    try:
        network = guiapp.read(MISREAD / entry.get("demand_for", entry["file"]), **choices)
    except RushmapError as error:
        assert entry.get("must_refuse") or re.search(entry["may_refuse"], str(error).replace(entry["file"], ""))
        return
    assert not entry.get("must_refuse")
    assert (network.node_count, network.edge_count) == (entry["nodes"], entry["edges"])
    assert network.directed == bool(entry["directed"]) and set(entry.get("labels", ())) <= set(network.labels)
    if "weights" in entry:
        weights = edges_of(network)
        assert network.weighted == bool(entry["weights"])
        assert all(weights[frozenset(ends)] == weight for *ends, weight in entry["weights"] or ())
    if "rush" in entry:
        rush = guiapp.run("rush", network, demand=MISREAD / entry["file"]).nodes["rush"]
        assert {name: rush[network.index[name]] for name in entry["rush"]} == entry["rush"]
    assert re.search(entry.get("note_matches", ""), warnings(network), re.I)


@pytest.mark.parametrize("pairs", [FRIENDS, NUMBERED], ids=["names", "numbers"])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Absender,Empfänger", "{a},{b}"),
        (",0,1", "{i},{a},{b}"),
        ("", "{i},{a},{b}"),
        ("", "199{i},{a},{b}"),
        ("", "{a} {b} 2020010{w}"),
        ("", "{a} likes {b}"),
        ("From,To,Person,Partner", "2020-01-0{w},2020-02-0{w},{a},{b}"),
        ("source,target,created", "{a},{b},1700000000.{w}"),
        ("name,interaction", "{a} (binds) {b},binds"),
    ],
)
def test_spare_columns_change_nothing(load, header, row, pairs):
    assert edges_of(load(table(header, row, pairs))) == {frozenset(map(str, pair)): None for pair in pairs}


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("from,to\nNA,ZA\nZA,BW\nDE,NA\n", {}, "BW-ZA DE-NA NA-ZA"),
        ("from,to\nAda,Ben\nBen,NA\nCy,\\N\n", {}, "Ada-Ben Cy"),
        ("from,to\nAda,Ben\nBen,NA\n", {"missing": "none"}, "Ada-Ben Ben-NA"),
        ("from,to\nAda,Ben\nCy,nobody\n", {"missing": "nobody"}, "Ada-Ben Cy"),
        ("from,to\n1.0,2.0\n2.0,3.0\n", {}, "1.0-2.0 2.0-3.0"),
        ('from,to\nAl,"Doe, Jo"\nBo,"Ray, Al"\n', {}, "Al-Doe, Jo Bo-Ray, Al"),
        ("from,to\nAl,Bo;Cy\nBo,Cy\n", {"target_separator": "none"}, "Al-Bo;Cy Bo-Cy"),
        ("id,f1,f2\n1,2,3\n2,3,4\n3,4,\n4,1,2\n", {}, "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("a,b,c\nAl,Bo,Cy\n", {"target_column": "b,c", "source_column": "a"}, "Al-Bo Al-Cy"),
        ("LINK,A,B,a0,a1,a2\n0,1,2,6,0,0\n1,1,3,4,0,0\n2,2,3,6,0,0\n", {}, "1-2 1-3 2-3"),
        ("from,to,n\na,b,1\na,c,0\na,d,2\nb,c,0\nb,d,0\nc,d,1\n", {}, "a-b:1 a-d:2 c-d:1"),
        ("from,to,n\na,b,1\na,c,0\na,d,2\nb,c,0\nc,d,1\n", {}, "a-b:1 a-c:0 a-d:2 b-c:0 c-d:1"),
        ("Source,Target,Typ\na,b,Gerichtet\nb,c,Ungerichtet\n", {}, "a>b b>c c>b"),
        ("source,target,directed\na,b,TRUE\n", {}, "a>b"),
        ("from,to,is_directed\na,b,1\nb,c,1\n", {}, "a>b b>c"),
        ("origin,destination,trips\n", {}, ""),
        ("source,target,paid\na,b,TRUE\n", {}, "a-b"),
        (",Ann.Lee,Bo.Ray,Cy\nAnn Lee,0,1,0\nBo Ray,1,0,1\nCy,0,1,0\n", {}, "Ann Lee-Bo Ray Bo Ray-Cy"),
        ("0,1,7\n0,2,4\n0,3,7\n0,4,1\n0,5,2\n", {}, "0-1:7 0-2:4 0-3:7 0-4:1 0-5:2"),
        ("0\n1\n2 3\n3\n", {"kind": "adjacency"}, "0 1 2-3"),
        ("0,1\n1,2,5\n2,3,4\n3,0,7\n", {}, "0-1:1 0-3:7 1-2:5 2-3:4"),
        ("1;2\n1;3\n2;3\n", {}, "1-2 1-3 2-3"),
        ("id,from,to,n\n1,a,b,5\n2,b,c,6\nTotal,,,11\n", {}, "a-b:5 b-c:6"),
    ],
)
def test_cells_that_mean_something_else(load, text, choices, expected):
    assert ties(load(text, **choices)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ben\tada\t0.64\tfriend\ncy\tada\t0.56\tfoe\n", "ada-ben:0.64 ada-cy:0.56"),
        ("0 4 2 foe\n0 2 3 friend\n0 3 1 foe\n1 4 1 friend\n1 2 3 friend\n", "0-2:3 0-3:1 0-4:2 1-2:3 1-4:1"),
        ("1 2 5 a\n1 3 7 a\n1 4 2 b\n1 5 3 b\n1 6 7 a\n1 7 4 a\n", "1-2:5 1-3:7 1-4:2 1-5:3 1-6:7 1-7:4"),
        ("Lee,Hal\nFay,Oz\nFay,Wes\nFay,Yan\n", "Fay-Oz Fay-Wes Fay-Yan Hal-Lee"),
        ("CDKN2A\tSMAD4\nAR\tFOS\nAR\tCDK4\nCDK4\tMDM2\nMDM2\tFOS\n", "AR-CDK4 AR-FOS CDK4-MDM2 CDKN2A-SMAD4 FOS-MDM2"),
        ("100;107\n100;114\n107;114\n", "100-107 100-114 107-114"),
        ("0;1;2\n1\n2\n3\n", "0-1 0-2 3"),
        ("person,E0,club1\n0,1,1\n1,0,1\n2,1,0\n", "0-E0 0-club1 1-club1 2-E0"),
        ("\t100\t107\t114\n100\t0\t8\t0\n107\t8\t0\t0\n114\t0\t0\t0\n", "100-107:8 114"),
        ("0,0,8,5\n0,0,0,0\n8,0,0,0\n5,0,0,0\n", "1-3:8 1-4:5 2"),
        ("_id,_labels,name,_start,_end\n0,:P,a,,\n1,:P,b,,\n2,:P,c,,\n,,,0,1\n,,,1,2\n,,,2,0\n", "a-b a-c b-c"),
        ("Name;Freunde\nAl;Bo, Cy, Di\nBo;Cy, Di\nCy;Di, Al\nDi;Al\n", "Al-Bo Al-Cy Al-Di Bo-Cy Bo-Di Cy-Di"),
        ("O,D,DT\nA,B,50\nA,D,70\nB,C,40\nC,D,20\n", "A-B:50 A-D:70 B-C:40 C-D:20"),
        ("v1 v2\nv1 v3\nv2 v3\nv3 v4\n", "v1-v2 v1-v3 v2-v3 v3-v4"),
        ("Lee, Al\tRay, Bo\nRay, Bo\tDoe, Cy\nDoe, Cy\tLee, Al\n", "Doe, Cy-Lee, Al Doe, Cy-Ray, Bo Lee, Al-Ray, Bo"),
        ("10.0.0.1 tcp 10.0.0.2\n10.0.0.2 tcp 10.0.0.3\n", "10.0.0.1-10.0.0.2 10.0.0.2-10.0.0.3"),
        ("a knows b\nb knows c\nc knows d\nd knows a\n", "a-b a-d b-c c-d"),
        ("from,to\nAl,\"['Bo', 'Cy']\"\nBo,['Cy']\nCy,[]\n", "Al-Bo Al-Cy Bo-Cy"),
        ("node,neighbours\n1,2 3\n2,3 4\n3,4\n4,1\n", "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("who,p,q,All\na,1,0,1\nb,1,1,2\nAll,2,1,3\n", "a-p b-p b-q"),
        ("graph TD\nA --> B\nB --> C\n", "A>B B>C"),
        ("<NUMBER OF NODES> 3\n\n~\tinit\tterm\tlength\t;\n\t1\t2\t6\t;\n\t2\t3\t4\t;\n", "1-2:6 2-3:4"),
        ("Lender,Borrower\nAl Lee,Bo Ray\nBo Ray,Cy Doe\n", "Al Lee-Bo Ray Bo Ray-Cy Doe"),
    ],
)
def test_small_tables_whose_cells_say_little(load, text, expected):
    assert ties(load(text)) == expected


def test_a_sorted_list_is_judged_by_more_than_its_top(load):
    """At the top the first column counts the rows, and shares nothing with the second."""
    rows = [f"{k} {1000 + k % 7} {1001 + k % 5}" for k in range(1, 300)]
    rows += [f"{300 + k % 800} {1 + 7 * k % 1100} {1001 + k % 5}" for k in range(3000)]
    assert load("\n".join(rows)).edge_ids(0) == ["1", "1001"]


def test_numbered_members_of_a_few_groups_are_no_table_of_nodes(load):
    network = load("pupil,club,hours\n" + "".join(f"{k},{'ABC'[k % 3]},{1 + k * k % 7}\n" for k in range(1, 40)))
    assert network.edge_ids(0) == ["1", "B"] and network.edge_count == 39


def test_small_ids_at_the_top_of_a_long_list_are_no_header(load):
    rng = random.Random(1)
    network = load("1 2\n" + "".join(f"{k} {rng.randrange(100, 5000)}\n" for k in range(100, 5000)))
    assert network.edge_ids(0) == ["1", "2"] and not warnings(network)


@pytest.mark.parametrize(
    ("header", "row", "weighted"),
    [
        ("train,from,to", "97{w}{i},{a},{b}", False),
        ("round,from,to,kind", "{i},{a},{b},cup", False),
        ("from,to,kind,paper", "{a},{b},seen,1976632{w}", False),
        ("from,to,kind,Status Code", "{a},{b},link,20{w}", False),
        ("Source,Target,Type,Id,strength", "{a},{b},Undirected,{i},{w}", True),
        ("from,n,to", "{a},{w}{w},{b}", True),
        ("unit_a,from,unit_b,to,r2", "1,{a},1,{b},0.{w}", True),
    ],
)
def test_only_a_quantity_becomes_the_weight(load, header, row, weighted):
    network = load(table(header, row, FRIENDS))
    assert network.weighted is weighted and header.split(",")[-1] in {*network.edge_attributes, "to"}


def test_a_newly_guessed_weight_keeps_its_own_name(load):
    network = load("source,target,kin,score\na,b,yes,0.5\nb,c,no,2\n")
    assert ties(network) == "a-b:0.5 b-c:2" and values(network.edge_attributes)["score"] == [0.5, 2]
    assert not load("source,target,score\na,b,0.5\n").edge_attributes


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (table("TF,TG", "{a},{b}", [(a.upper(), b.upper()) for a, b in FRIENDS]), "could be read as having a header"),
        ("source,target\na,b\nc,d\ne,f\n", "No two edges share a node"),
        ("source,target\na,\nb,\n", "no edges"),
        ("source,target\n" + "".join(f"p{k},unknown\n" for k in range(6)), "'unknown' has 6 edges"),
        ("source,target\n1-Mar,TP53\nATM,TP53\nSep-02,ATM\n", "turned into dates"),
        ("".join(f"{k % 4} {k % 5} {20 * k}\n" for k in range(1, 20)), "only ever rise"),
    ],
)
def test_doubts_are_warnings_and_come_first(load, text, doubt):
    network = load(text)
    assert doubt in warnings(network) and is_warning(network.notes[0])


def test_a_plain_table_raises_no_doubt(load):
    network = load(table("source,target,weight", "{a},{b},{w}", [*FRIENDS, FRIENDS[0]]))
    assert noted(network, "Merged") and not warnings(network)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", "Dear Ann,\n\nThank you for the data. I will look at it soon.\nBest wishes, Bob\n", "not a network"),
        ("a.py", "import os\n\ndef f(x):\n    return x + 1\n", "not a network"),
        ("a.csv", "id,latitude,longitude\n1,51.5,-0.2\n2,51.6,-0.1\n", "table of nodes"),
        ("a.csv", "Id,Label,timeset,class,degree\n1,,,0,1\n2,,,1,0\n3,,,1,1\n", "table of nodes"),
        ("a.csv", "stop,title,stop_lat,stop_lon\n1,Bow,51.5,-0.2\n2,Kew,51.6,-0.1\n", "table of nodes"),
        ("a.csv", "node,degree,rank\nTP53,3,0.38\nATM,2,0.37\nMYC,2,0.03\n", "table of nodes"),
        ("a.txt", "graph TD\nA[Start] --> B\n", "Mermaid"),
        ("a.tntp", "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\n", "TNTP trip tables"),
        ("a", b"PAR1\x15\x04", "Parquet"),
        ("a.gephi", b"PK\3\4", "Gephi projects"),
        ("a.xml", '<?xml version="1.0"?><osm></osm>', "OpenStreetMap"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        *(("a.csv", f"a{mark}" * 1_000_000 + "a\n", "limit is 1,000,000") for mark in ",; "),
    ],
    ids=lambda value: value[:10] if isinstance(value, str) else "",
)
def test_what_is_no_network_is_refused_by_name(load, name, content, cause):
    with pytest.raises(RushmapError, match=cause):
        load(content, name)


@pytest.mark.parametrize(
    ("text", "settled"),
    [
        ("Source,Target\na,b\nb,c\n", True),
        ("Source,Target\na,b\nb,a\n", False),
        ("Source,Target,Type\na,b,Directed\nb,a,Directed\n", True),
        ("from,to,length,minutes\na,b,1,2\n", False),
        ("a b\nb c\n", False),
        ("% sym unweighted\n1 2\n2 3\n", True),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", True),
        (",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n", False),
    ],
)
def test_whether_a_file_settles_everything(save, text, settled):
    assert formats.preview(save(text)).settled is settled


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("O,D,Ton\n1,2,100\n1,3,50\n2,1,70\n", [["1", "2", 100], ["1", "3", 50], ["2", "1", 70]]),
        ("no,from,to,length\n1,a,b,2\n2,b,c,\n", [["a", "b", 2], ["b", "c"]]),
        ("no,from,to\n1,a,b\n2,b,c\n", [["a", "b"], ["b", "c"]]),
        ("from,to,year,trips\na,b,1990,7\nb,c,1991,8\nTotal,,,15\n", [["a", "b", 7], ["b", "c", 8]]),
        ("from;to;sum\na;b;€1,50\nb;c;€2\n", [["a", "b", 1.5], ["b", "c", 2]]),
    ],
)
def test_demand_and_candidate_links(save, text, rows):
    assert formats.read_rows(save(text)) == rows


def test_amounts_in_two_units_are_refused(save):
    with pytest.raises(RushmapError, match="line 3: the amounts '6 kg' and '4 t'"):
        formats.read_rows(save("from,to,amount\na,b,4 t\nb,c,6 kg\n"))


def test_a_gap_stays_a_gap_all_through_a_long_list(load):
    """Past the first block of rows, names come from a cache, which must not take a gap for the last node."""
    network = load("from,to\n" + "".join(f"n{k},NA\nn{k},n{k + 1}\n" for k in range(30_000)))
    assert (network.node_count, network.edge_count) == (30_001, 30_000) and "NA" not in network.index
    assert not noted(network, "Merged") and not noted(network, "loop")


def test_ids_are_not_passed_over_for_the_names_beside_them(load):
    rows = [f"{len(a) * 100 + ord(a[0])},{len(b) * 100 + ord(b[0])},{a},{b}" for a, b in FRIENDS]
    assert load("\n".join(rows)).edge_ids(0) == ["365", "366"]
