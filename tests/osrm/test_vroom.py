"""ncfrs-vroom against real OSRM servers, and against replies as other routers' docs give them."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import town
from desk import Desk, Reply

# The example of Google's description of the format, and the same line with six decimals.
LINE = "_p~iF~ps|U_ulLnnqC_mqNvxq`@"
POINTS = [[-120.2, 38.5], [-120.95, 40.7], [-126.453, 43.252]]
LEGS_OF_SIX_DECIMALS = ["_izlhA~rlgdF_{geC~ywl@", "_ecslA~meueF_kwzCn`{nI"]
DAY = {
    "vehicles": [{"id": 1, "profile": "own", "start": POINTS[0], "end": POINTS[2]}],
    "jobs": [{"id": 1, "location": POINTS[1]}],
}
SECONDS = [[0, 100, 900], [100, 0, 200], [900, 200, 0]]


def decoded(line: str) -> list[town.Position]:
    numbers, value, shift = [], 0, 0
    for byte in (ord(char) - 63 for char in line):
        value, shift = value | (byte & 31) << shift, shift + 5
        if byte < 32:
            numbers.append(~(value >> 1) if value & 1 else value >> 1)
            value = shift = 0
    pairs = zip(accumulate(numbers[1::2]), accumulate(numbers[::2]), strict=True)
    return [(lon / 1e5, lat / 1e5) for lon, lat in pairs]


def server_flags(profile: str, url: str, path: str = "") -> list[str]:
    return ["-a", f"{profile}:127.0.0.1{path}", "-p", f"{profile}:{url.rsplit(':')[-1]}"]


class Vroom(Desk):
    def vroom(self, day: Any, flags: list[str], code: int = 0) -> Any:
        command = [os.environ["NCFRS"] + "-vroom", *flags]
        done = subprocess.run(command, input=json.dumps(day), capture_output=True, text=True)
        self.assertEqual(done.returncode, code, done.stdout)
        return json.loads(done.stdout)

    def test_each_profile_gets_the_streets_and_the_times_of_its_own_server(self) -> None:
        flags = ["-g"]
        for profile in ["car", "foot"]:
            folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
            limits = ["--max-table-size=20", "--max-viaroute-size=10"]
            url = self.enterContext(town.serve(town.build(folder, profile), *limits))
            flags += server_flags(profile, url)
        depot, *stops = town.addresses(41)
        vehicles: list[dict[str, Any]] = [
            {"id": id, "profile": profile, "start": depot, "end": depot, "max_tasks": 20}
            for id, profile in enumerate(["car", "foot"])
        ]
        day = {
            "vehicles": vehicles,
            "jobs": [{"id": i, "location": p} for i, p in enumerate(stops)],
        }
        car, foot = routes = self.vroom(day, flags)["routes"]
        self.assertGreater(
            car["distance"] / car["duration"], 2 * foot["distance"] / foot["duration"]
        )
        for vehicle, route in zip(vehicles, routes, strict=True):
            legs = list(pairwise(decoded(route["geometry"])))
            self.assertTrue(all(town.is_on_a_street(*leg) for leg in legs))
            length = sum(town.metres(*leg) for leg in legs)
            self.assertAlmostEqual(length / route["distance"], 1, delta=0.01)
            vehicle["steps"] = route["steps"]
        for route, timed in zip(routes, self.vroom(day, [*flags, "-c"])["routes"], strict=True):
            self.assertAlmostEqual(timed["duration"] / route["duration"], 1, delta=0.02)

    def routes_with(self, router: str, replies: dict[str, Any]) -> list[Any]:
        """Solves the day, times its route in plan mode, and returns the requests."""

        def answer(request: str) -> Reply:
            return 200, json.dumps(replies[request.split()[0]]).encode()

        url, asked = self.mock(answer)
        flags = ["-g", "-r", router, *server_flags("own", url, "/v2/")]
        given = {**DAY, "vehicles": [{**DAY["vehicles"][0], "steps": [{"type": "job", "id": 1}]}]}
        for day, mode in [(DAY, []), (given, ["-c"])]:
            (route,) = self.vroom(day, flags + mode)["routes"]
            self.assertEqual([route[key] for key in ("duration", "distance")], [300, 3000])
            self.assertEqual(route["geometry"], LINE)
        return [json.loads(request.split(" ", 1)[1]) for request in asked]

    def test_valhalla(self) -> None:
        # The start and the end come before the job.
        rows = [[SECONDS[a][b] for b in (0, 2, 1)] for a in (0, 2, 1)]
        table = [[{"time": time, "distance": time / 100} for time in row] for row in rows]
        legs = [
            {"shape": shape, "summary": {"time": time, "length": time / 100}}
            for shape, time in zip(LEGS_OF_SIX_DECIMALS, [100, 200], strict=True)
        ]
        replies = {
            "/v2/sources_to_targets": {"sources_to_targets": table, "units": "kilometers"},
            "/v2/route": {"trip": {"status": 0, "legs": legs}},
        }
        matrix, route, *_ = self.routes_with("valhalla", replies)
        self.assertEqual(
            (matrix["costing"], matrix["targets"][2]), ("own", {"lon": -120.95, "lat": 40.7})
        )
        self.assertEqual([[it["lon"], it["lat"]] for it in route["locations"]], POINTS)

    def test_openrouteservice(self) -> None:
        rows = [[SECONDS[a][b] for b in (0, 2, 1)] for a in (0, 2, 1)]
        metres = [[10 * time for time in row] for row in rows]
        segments = [{"duration": time, "distance": 10 * time} for time in (100, 200)]
        replies = {
            "/v2/matrix/own": {"durations": rows, "distances": metres, "metadata": {"query": {}}},
            "/v2/directions/own": {"routes": [{"geometry": LINE, "segments": segments}]},
        }
        matrix, route, *_ = self.routes_with("ors", replies)
        self.assertEqual(
            (matrix["metrics"], route["coordinates"]), (["duration", "distance"], POINTS)
        )

    def test_a_router_that_fails_is_a_routing_error(self) -> None:
        island = [[0, 1, None], [1, 0, None], [None, None, 0]]
        replies = [
            ("ors", 400, {"error": {"code": 6004, "message": "Too many"}}, "Too many"),
            ("valhalla", 400, {"error_code": 171, "error": "No suitable edges"}, "No suitable"),
            ("ors", 200, {"durations": island, "distances": island}, "[-120.950000,40.700000]"),
        ]
        reply: Reply = None
        url, _ = self.mock(lambda _: reply)
        for router, status, body, cause in replies:
            reply = status, json.dumps(body).encode()
            self.assertIn(
                cause, self.vroom(DAY, ["-r", router, *server_flags("own", url)], 3)["error"]
            )
