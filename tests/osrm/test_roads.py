"""`--osrm` and `ncfrs matrix`, against a real server and against ones that fail."""

from __future__ import annotations

import json
import os
import re
import socket
import tempfile
import unittest
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path

import town
from desk import Desk, Reply, get

SERVERS: dict[str, str] = {}


def setUpModule() -> None:
    stack = ExitStack()
    unittest.addModuleCleanup(stack.close)
    streets = town.build(Path(stack.enter_context(tempfile.TemporaryDirectory())))
    limits = {
        "usual": [],
        "large": ["--max-table-size=300"],
        "small": ["--max-table-size=30", "--max-viaroute-size=10"],
    }
    for name, flags in limits.items():
        SERVERS[name] = stack.enter_context(town.serve(streets, *flags))


def relay(path: str) -> Reply:
    return 200, get(SERVERS["usual"] + path)


class RealServer(Desk):
    def test_blocks_equal_the_whole_table(self) -> None:
        positions = town.addresses(251)
        self.write_orders(positions)
        path = ";".join(f"{lon},{lat}" for lon, lat in positions)
        url = f"{SERVERS['large']}/table/v1/driving/{path}?annotations=distance,duration"
        whole = json.loads(get(url))
        self.assertNotEqual(whole["distances"][1][2], whole["distances"][2][1])
        for server, blocks in [("usual", "9 blocks of up to 100"), ("small", "121 blocks")]:
            log = self.ncfrs(f"matrix orders.csv --osrm {SERVERS[server]} -o city.json")
            self.assertIn(blocks, log)
            for name in ["distances", "durations"]:
                self.assertTrue(self.json("city.json")[name] == whole[name], (server, name))

    def test_a_saved_city_gives_the_plan_of_the_server(self) -> None:
        positions = town.addresses(120)
        self.write_orders(positions + positions[3:5])
        self.ncfrs(f"solve orders.csv --osrm {SERVERS['usual']} -o direct.json")
        self.ncfrs(f"matrix orders.csv --osrm {SERVERS['usual']} -o city.json")
        self.ncfrs("check orders.csv direct.json --capacity 40 --city city.json")
        self.write_orders(positions[:30])
        self.ncfrs("solve orders.csv --distances city.json -o part.json")
        self.ncfrs(f"check orders.csv part.json --capacity 40 --osrm {SERVERS['usual']}")

    def test_a_new_customer_takes_two_requests_for_each_block(self) -> None:
        positions = town.addresses(251)
        self.write_orders(positions[:250], "old.csv")
        self.write_orders(positions)
        self.ncfrs(f"matrix old.csv --osrm {SERVERS['usual']} -o old.json")
        self.ncfrs(f"matrix orders.csv --osrm {SERVERS['usual']} -o whole.json")
        url, asked = self.mock(relay)
        self.ncfrs(f"solve orders.csv --city old.json --osrm {url} -o plan.json")
        self.assertEqual(len(asked), 2 * 3)
        self.ncfrs("check orders.csv plan.json --capacity 40 --city whole.json")
        self.ncfrs(f"matrix orders.csv --city old.json --osrm {url} -o grown.json")
        self.assertTrue(self.json("grown.json") == self.json("whole.json"))

    def test_the_legs_from_a_position_come_from_the_server(self) -> None:
        *positions, (lon, lat) = town.addresses(21)
        self.write_orders(positions)
        solve = f"solve orders.csv --osrm {SERVERS['usual']}"
        self.ncfrs(f"{solve} -o first.json")
        log = self.ncfrs(f"{solve} --initial first.json --now 09:00 --at 1={lat},{lon} -o p.json")
        self.assertNotIn("estimated", log)
        self.assertEqual(self.json("p.json")["routes"][0]["steps"][1]["point"], [lon, lat])

    def test_the_map_and_geojson_follow_the_streets(self) -> None:
        self.write_orders(town.addresses(60))
        self.ncfrs(f"solve orders.csv --osrm {SERVERS['small']} -o p.geojson -o p.html")
        features = self.json("p.geojson")["features"]
        routes = [each for each in features if each["properties"]["kind"] == "route"]
        page = re.search(r'id="plan">(.*?)</script>', (self.folder / "p.html").read_text())
        assert page and routes
        for route, drawn in zip(routes, json.loads(page[1])["routes"], strict=True):
            line = route["geometry"]["coordinates"]
            self.assertTrue(all(town.is_on_a_street(*leg) for leg in pairwise(line)))
            length = sum(town.metres(*leg) for leg in pairwise(line))
            self.assertAlmostEqual(length / route["properties"]["distance"], 1, delta=0.01)
            self.assertEqual(len(drawn["streets"]), len(line))

    def test_each_parameter_goes_to_the_service_that_knows_it(self) -> None:
        self.write_orders(town.addresses(12))
        lengths = set()
        for query in ["scale_factor=1.3", "fallback_speed=5", "approaches=curb"]:
            self.ncfrs(f"solve orders.csv --osrm {SERVERS['usual']}?{query} -o p.html -o p.json")
            lengths.add(self.json("p.json")["distance"])
        self.assertGreater(len(lengths), 1)

    def test_a_url_that_the_server_drops_is_halved(self) -> None:
        self.write_orders(town.addresses(1300))
        line = f"matrix orders.csv --osrm {SERVERS['usual']} --osrm-block 1000 --no-osrm-cache"
        self.assertNotIn("up to 1000", self.ncfrs(f"{line} -o city.json"))

    def test_a_bike_does_not_get_the_times_of_a_car(self) -> None:
        line = f"check {Path(__file__).parent.parent}/io/cases/roads/bike.json p.json --osrm"
        (self.folder / "p.json").write_text('{"routes": [{"stops": ["1", "2", "3"]}]}')
        self.assertIn("/table/v1/bike", self.ncfrs(f"{line} {SERVERS['usual']}", 2))
        self.ncfrs(f"{line} {SERVERS['usual']}/table/v1/bike")

    def test_a_stop_far_from_any_road_is_named(self) -> None:
        self.write_orders([*town.addresses(3), (town.WEST, town.SOUTH - 0.02)])
        log = self.ncfrs(f"solve orders.csv --osrm {SERVERS['usual']}")
        self.assertEqual(re.findall(r"warning: (.*) from the", log), ['stop "s3" is 2.2 km'])

    def test_the_cache_spares_the_server_until_it_is_stale(self) -> None:
        self.write_orders(town.addresses(10))
        url, asked = self.mock(relay)
        line = f"matrix orders.csv --osrm {url} --osrm-block 5 -o city.json"
        self.ncfrs(line)
        first = self.json("city.json")
        self.assertIn("4 from the cache", self.ncfrs(line))
        cut, newer, old, _ = (self.folder / "cache/ncfrs/osrm").iterdir()
        cut.write_text(cut.read_text()[:100])
        newer.write_text(newer.read_text().replace("cache 1", "cache 2"))
        os.utime(old, (0, 0))
        self.assertIn("1 from the cache", self.ncfrs(line))
        self.assertEqual((len(asked), self.json("city.json")), (7, first))
        self.ncfrs(f"{line} --no-osrm-cache")
        self.assertEqual(len(asked), 11)
        self.assertIn("not cached", self.ncfrs(f"{line} --osrm-cache orders.csv"))


class FailingServer(Desk):
    def setUp(self) -> None:
        super().setUp()
        self.write_orders(town.addresses(10))
        (self.folder / "p.json").write_text('"old"')

    def fails(self, url: str, cause: str, flags: str = "") -> None:
        for command in ["solve -o p.html", "matrix"]:
            log = self.ncfrs(f"{command} orders.csv --osrm {url} -o p.json {flags}", 1)
            self.assertIn(f"the OSRM server at {url} ", log)
            self.assertIn(cause, log)
        self.assertEqual((self.files(), self.json("p.json")), ({"orders.csv", "p.json"}, "old"))

    def test_down(self) -> None:
        with socket.socket() as unheard:
            unheard.bind(("127.0.0.1", 0))
            self.fails(f"http://127.0.0.1:{unheard.getsockname()[1]}", "cannot be reached")

    def test_slow(self) -> None:
        self.fails(self.mock(lambda _: None)[0], "did not answer within", "--osrm-timeout 0.2")

    def test_errors(self) -> None:
        table = b'{"code": "Ok", "distances": [[0]], "durations": [[0]], "sources": []}'
        replies = [
            (400, b'{"code": "NoSegment", "message": "Off the map"}', "Off the map", 1),
            (503, b"Busy", "HTTP 503", 3),
            (302, b"", "not followed", 1),
            (200, b"<html>", "<html>", 1),
            (200, table, "not 10 by 10", 1),
        ]
        reply: Reply = None
        url, asked = self.mock(lambda _: reply)
        for status, body, cause, tries in replies:
            reply = status, body
            asked.clear()
            self.fails(url, cause)
            self.assertEqual(len(asked), 2 * tries)

    def test_a_passing_fault_is_retried(self) -> None:
        faults = [(503, b"Busy")]
        url, _ = self.mock(lambda path: faults.pop() if faults else relay(path))
        self.ncfrs(f"solve orders.csv --osrm {url}")
        self.assertEqual(faults, [])

    def test_without_streets_the_plan_is_kept_and_no_map_is_written(self) -> None:
        url, _ = self.mock(lambda path: relay(path) if "/table/" in path else (404, b""))
        log = self.ncfrs(f"solve orders.csv --osrm {url} -o p.json -o p.html", 1)
        self.assertIn(f"no map is written: the OSRM server at {url}", log)
        self.assertEqual(self.files(), {"orders.csv", "p.json"})
        self.assertEqual(len(self.json("p.json")["routes"]), 1)

    def test_only_the_given_url_is_asked_and_its_secrets_are_not_shown(self) -> None:
        proxy, passed = self.mock(relay)
        self.environment |= {"http_proxy": proxy, "ALL_PROXY": proxy}
        self.environment |= {"no_proxy": "", "NO_PROXY": ""}
        url, asked = self.mock(lambda _: (403, b""))
        with_secrets = url.replace("//", "//me:secret@") + "/maps/table/v1/bike?key=secret"
        self.assertNotIn("secret", self.ncfrs(f"solve orders.csv --osrm {with_secrets}", 1))
        self.assertRegex(asked[0], "^/maps/table/v1/bike/.*&key=secret$")
        self.assertEqual(passed, [])

    def test_bad_usage_asks_nothing(self) -> None:
        url, asked = self.mock(relay)
        (self.folder / "plane.csv").write_text("id,x,y,weight\ndepot,0,0,0\na,9,9,1\n")
        self.assertIn("latitude", self.ncfrs(f"solve plane.csv --osrm {url}", 2))
        self.assertIn("--osrm", self.ncfrs("matrix orders.csv -o city.json", 2))
        self.assertIn("http://", self.ncfrs("solve orders.csv --osrm localhost:5000", 2))
        log = self.ncfrs(f"solve orders.csv --osrm {url} --distances orders.csv", 2)
        self.assertIn("--distances", log)
        self.assertEqual(asked, [])
