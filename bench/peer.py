"""Runs one other solver on one instance, writes its routes as a .sol and prints its seconds.

Usage: peer.py SOLVER INSTANCE ROUNDING SECONDS SEED OUTPUT

Each solver's clock starts after the file is read and the matrix is built, which favours it.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
import runs
import vrplib

# Places are counted from 0 in the file's order, and a route's place in the list is its vehicle.
Routes = list[list[int]]
Solve = Callable[[float, int], Routes]


def plain_instance(path: str, rounding: str) -> tuple[Any, Any]:
    """The instance, and its distances as whole numbers."""
    data = vrplib.read_instance(path)
    if "time_window" in data or np.ndim(data["capacity"]) > 0 or "distance" in data:
        raise SystemExit("this solver is set up for capacity alone")
    legs = data["edge_weight"]
    scale = 1 if rounding == "nearest" else 10_000 / legs.max()
    return data, np.floor(legs * scale + 0.5).astype(np.int64)


def as_vrplib(path: str, folder: str) -> str:
    """One of Li and Lim's files, in the dialect that PyVRP reads."""
    (vehicles, capacity, _), *rows = [line.split() for line in Path(path).read_text().splitlines()]
    lines = [f"DIMENSION: {len(rows)}", f"VEHICLES: {vehicles}", f"CAPACITY: {capacity}"]
    lines += [f"VEHICLES_FIXED_COST: {runs.ROUTE_COST}", "EDGE_WEIGHT_TYPE: EUC_2D"]
    lines += ["NODE_COORD_SECTION", *(f"{int(row[0]) + 1} {row[1]} {row[2]}" for row in rows)]
    lines += ["PICKUP_AND_DELIVERY_SECTION"]
    for row in rows:
        partners = [str(int(node) + 1) if node != "0" else node for node in row[7:]]
        lines += [" ".join([str(int(row[0]) + 1), *row[3:7], *partners])]
    converted = Path(folder) / "shipments.vrp"
    converted.write_text("\n".join([*lines, "DEPOT_SECTION", "1", "EOF", ""]))
    return str(converted)


def pyvrp_solver(path: str, rounding: str) -> Solve:
    import pyvrp
    import pyvrp.stop

    with tempfile.TemporaryDirectory() as folder:
        source = as_vrplib(path, folder) if path.endswith(".txt") else path
        data = pyvrp.read(source, {"nearest": "round", "none": "exact"}.get(rounding, rounding))

    def location(activity: Any) -> int:
        if activity.is_shipment():
            shipment = data.shipment(activity.idx)
            return int((shipment.pickup if activity.is_pickup() else shipment.delivery).location)
        return int((data.client if activity.is_client() else data.depot)(activity.idx).location)

    def solve(seconds: float, seed: int) -> Routes:
        best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed, collect_stats=False).best
        routes: Routes = [[] for _ in range(data.num_vehicles)]
        free = [
            [int(name) for name in vehicle.name.split(",")] if data.num_vehicle_types > 1 else []
            for vehicle in data.vehicle_types()
        ]
        for number, route in enumerate(best.routes()):
            vehicle = free[route.vehicle_type()].pop() if data.num_vehicle_types > 1 else number
            routes[vehicle] = [location(activity) for activity in route][1:-1]
        return routes

    return solve


def hgs_solver(path: str, rounding: str) -> Solve:
    import hygese

    data, legs = plain_instance(path, rounding)
    model = {
        "demands": data["demand"],
        "vehicle_capacity": data["capacity"],
        "distance_matrix": legs.astype(float),
    }
    if "node_coord" in data:
        points = data["node_coord"] - data["node_coord"].min(axis=0)
        model |= {"x_coordinates": points[:, 0], "y_coordinates": points[:, 1]}

    def solve(seconds: float, seed: int) -> Routes:
        settings = hygese.AlgorithmParameters(timeLimit=seconds, seed=seed)
        return list(hygese.Solver(settings, verbose=False).solve_cvrp(model).routes)

    return solve


def vroom_solver(path: str, rounding: str) -> Solve:
    import vroom

    data, legs = plain_instance(path, rounding)
    problem = vroom.Input()
    problem.set_durations_matrix(profile="car", matrix_input=legs.tolist())
    capacity = [int(data["capacity"])]
    for number in range(ample_fleet(data)):
        problem.add_vehicle(vroom.Vehicle(number, start=0, end=0, capacity=capacity))
    for stop in range(1, len(legs)):
        problem.add_job(vroom.Job(stop, location=stop, delivery=[int(data["demand"][stop])]))

    def solve(seconds: float, _seed: int) -> Routes:
        steps = problem.solve(5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
        jobs = steps[steps["type"] == "job"]
        return [list(route["location_index"]) for _, route in jobs.groupby("vehicle_id")]

    return solve


def ortools_solver(path: str, rounding: str) -> Solve:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    data, legs = plain_instance(path, rounding)
    vehicles = ample_fleet(data)
    nodes = pywrapcp.RoutingIndexManager(len(legs), vehicles, 0)
    model = pywrapcp.RoutingModel(nodes)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(legs.tolist()))
    loads = model.RegisterUnaryTransitVector([int(load) for load in data["demand"]])
    model.AddDimension(loads, 0, int(data["capacity"]), True, "load")

    def solve(seconds: float, _seed: int) -> Routes:
        settings = pywrapcp.DefaultRoutingSearchParameters()
        settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.SAVINGS
        guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        settings.local_search_metaheuristic = guided
        settings.time_limit.FromMilliseconds(int(seconds * 1000))
        found = model.SolveWithParameters(settings)
        routes: Routes = []
        for vehicle in range(vehicles if found else 0):
            routes.append([])
            at = found.Value(model.NextVar(model.Start(vehicle)))
            while not model.IsEnd(at):
                routes[-1].append(nodes.IndexToNode(at))
                at = found.Value(model.NextVar(at))
        return routes

    return solve


def ample_fleet(data: Any) -> int:
    return int(1.3 * data["demand"].sum() / data["capacity"]) + 3


SOLVERS = {
    "pyvrp": pyvrp_solver,
    "hgs": hgs_solver,
    "vroom": vroom_solver,
    "ortools": ortools_solver,
}


def main() -> None:
    name, path, rounding, seconds, seed, output = sys.argv[1:]
    solve = SOLVERS[name](path, rounding)
    began = time.monotonic()
    routes = solve(float(seconds), int(seed))
    print(time.monotonic() - began)
    lines = [f"Route #{n}: {' '.join(map(str, r))}\n" for n, r in enumerate(routes, 1)]
    Path(output).write_text("".join(lines))


if __name__ == "__main__":
    main()
