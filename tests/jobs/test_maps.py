"""Questions that the owners of real networks ask, with answers found by brute force."""

import json

from pytest import approx

from tests.jobs.analyst import ends, number
from tests.ui.user import press


def lies(analyst, label, *, north_of, west_of):
    x, y = analyst.where(label)
    return y < analyst.where(north_of)[1] and x < analyst.where(west_of)[0]


def test_tube(analyst):
    planner = analyst("tube")
    user = planner.user
    planner.open("tubeDLR.graphml")
    assert planner.where("Camden Town")[1] < planner.where("Stockwell")[1]

    planner.open("london.connections.csv")
    assert "Merged 57 repeated edges" in planner.import_report()  # of 406 rows
    assert planner.join("london.stations.csv").startswith("302 of 302 rows match")
    assert planner.counts.startswith("302 nodes · 349 edges")
    assert lies(planner, "Chesham", north_of="Morden", west_of="Upminster") and planner.scale.endswith(" km")
    assert {"Chesham", "Morden", "Epping"} <= planner.names_on_canvas

    press(user.bar, "Use “time” as length")
    user.settle()
    assert user.ranking(1) == [("Bond Street", "27,034.73")] and "Bond Street" in planner.names_on_canvas
    planner.run("Centre")
    centre = {row["node"]: row["eccentricity"] for row in planner.listed("The centre")}
    assert centre == dict.fromkeys(["Baker Street", "Regent's Park", "Bond Street"], "55")
    assert {f"{name} +2" for name in centre} & planner.names_on_canvas  # the three are a few pixels apart
    planner.run("Shortest paths")
    planner.set("From", "Uxbridge")
    planner.set("To", "Rayners Lane")
    assert " 14" in planner.sentence

    planner.run("Critical links")
    closure, detour = planner.listed("Closures")[0], planner.listed("Detours")[0]
    assert (closure["link"], closure["cut off"]) == ("Leyton–Stratford", "11,280")
    assert (detour["link"], detour["loss"]) == ("Preston Road–Wembley Park", "189,208")
    assert all(words in planner.sentence for words in (closure["link"], "11,280", detour["link"], "189,208"))
    assert number(planner.details["Travel"]) == planner.repeat().summary["travel"] == 3_046_566
    for objective, total, link, loss in (
        ("Efficiency", 4150.844, "Leyton–Stratford", 310.651),
        ("Closeness", 1343.403, "Bank–Shadwell", 38.1446),
    ):
        planner.set("Judge by", objective)
        worst = planner.listed("Closures")[0]
        assert (worst["link"], number(worst["loss"])) == (link, approx(loss, rel=2e-6))
        assert number(planner.details[objective]) == total
    assert number(planner.details["Half"]) == 2.318052
    planner.run("Bridges and cut nodes")
    assert "146 bridges and 142 cut nodes" in planner.sentence


def test_streets(analyst):
    engineer = analyst("streets")
    user = engineer.user
    engineer.open("piedmont.graphml")
    assert engineer.counts == "346 nodes · 923 edges · directed" and engineer.scale.endswith(" m")
    assert "Dropped 6 self loops. Merged 6 repeated edges" in engineer.import_report()  # of 935 rows
    press(user.bar, "Use “length” as length")
    user.settle()
    assert "53124805" in engineer.sentence
    (column,) = [name for name in engineer.export_nodes()["53124805"] if name.startswith("betweenness (")]
    assert float(engineer.export_nodes()["53124805"][column]) == approx(0.310996, abs=5e-7)

    engineer.run("Critical links")
    detour = engineer.listed("Detours")[0]
    assert (detour["link"], ends(detour["between"])) == ("Hampton Road", {"2518218246", "53124805"})
    assert number(detour["loss"]) == approx(14_626_465.5, abs=0.6)
    assert engineer.repeat().edges["loss"].max() == approx(14_626_465.5, abs=0.06)
    lines = json.loads(engineer.export_network("closures.geojson").read_text())["features"]
    assert max(len(line["geometry"]["coordinates"]) for line in lines) > 20
    assert max(line["properties"].get("loss (Critical links)", 0) for line in lines) == approx(14_626_465.5, abs=0.06)

    engineer.run("Centre")
    assert engineer.listed("The centre") == [{"node": "305541020", "eccentricity": "2,504.949"}]
    assert "largest strong component" in engineer.caveats
    user.keys("Ctrl+D")
    assert engineer.listed("The centre") == [{"node": "53027455", "eccentricity": "2,559.339"}]
    engineer.repeat()

    engineer.open("anaheim.geojson")
    assert engineer.counts.startswith("416 nodes · 634 edges") and engineer.scale.endswith(" km")
    assert "Merged 280 repeated edges" in engineer.import_report()  # of 914 lines
    engineer.repeat()


def test_sioux(analyst):
    planner = analyst("sioux")
    user = planner.user
    planner.open("SiouxFalls_net.csv", "directed")
    planner.pick(user.bar.weights.column, "a0")
    user.will(planner.folder / "SiouxFalls_od.csv")
    planner.click(user.bar.demand)
    planner.run("Network closeness")
    assert "3,176,000, for 360,600 trips" in planner.sentence

    planner.run("Critical links")
    assert planner.sentence.startswith("Closing 9–10 adds 232,100 to total travel (7.3 %), and cuts nobody off.")
    closures = [(row["link"], row["loss"]) for row in planner.listed("Closures")[:3]]
    assert closures == [("9–10", "232,100"), ("6–8", "220,800"), ("16–17", "201,400")]
    planner.repeat()
    planner.set("Close", "One direction")
    assert {row["link"]: row["loss"] for row in planner.listed("Closures")}["16→10"] == "97,300"

    planner.run("Best new links")
    planner.set("Choose among", "1-20=10, 10-12=5, 7-17=3, 3-5=4")
    assert planner.sentence.startswith("Linking 10–12 saves 141,400")
    savings = {row["link"]: row["saving"] for row in planner.listed("Candidates")}
    assert savings == {"10–12": "141,400", "7–17": "29,200", "3–5": "28,400", "1–20": "27,400"}
    planner.repeat()
    assert planner.join("SiouxFalls_node.csv").startswith("24 of 24 rows match")
    assert lies(planner, "1", north_of="13", west_of="2")


def test_water(analyst):
    engineer = analyst("water")
    engineer.open("Net3.inp")
    assert engineer.counts.startswith("97 nodes · 119 edges")
    assert lies(engineer, "Lake", north_of="243", west_of="River")
    engineer.run("Bridges and cut nodes")
    pipes, junctions = engineer.listed("Bridges"), engineer.listed("Cut nodes")
    assert (len(pipes), len(junctions)) == (31, 32)
    assert (pipes[0]["name"], ends(pipes[0]["link"])) == ("238", {"206", "207"})
    assert engineer.repeat().summary == {"bridges": 31, "cut_nodes": 32}


def test_flights(analyst):
    traveller = analyst("flights")
    traveller.open("routes.dat", "directed")
    assert "163 nodes have no row" in traveller.join("airports.dat")
    assert traveller.counts == "3,425 nodes · 37,594 edges · directed"
    assert traveller.user.banners.count("no coordinates for 163 nodes") == 1
    traveller.run("Rush")
    assert not traveller.user.banners
    assert "Anchorage" in traveller.sentence and any("Ted Stevens" in name for name in traveller.names_on_canvas)
    heathrow = "London Heathrow Airport"
    assert lies(traveller, heathrow, north_of="Cape Town International Airport", west_of="Dubai International Airport")
    assert " km at " in traveller.scale
    assert "\\N" not in traveller.repeat().network.ids
