# Generated from crates/fields by `make generate`; do not edit.
"""Vehicle routing: load a City once, then solve each Day from any thread."""

from ._city import City, LoadOptions, NewLocation, Profile, learn, read_problem
from ._day import Day
from ._draft import (
    Done,
    Draft,
    DraftRoute,
    DraftStop,
    LockedStart,
    Reload,
    Replan,
    StopReport,
    Timing,
    VehicleReport,
)
from ._errors import (
    BundleError,
    CancelledError,
    Error,
    FileError,
    InternalError,
    InvalidInputError,
    InvalidPlanError,
    OnnxRuntimeError,
    UnsupportedError,
)
from ._habits import Habits
from ._native import VERSION, CancelToken
from ._options import Options, Progress
from ._plan import Plan
from ._quoter import Order, Quote, Quoter
from ._results import Change, Familiarity, Route, Stats, Step, Unserved, Violation
from ._rules import (
    NOWHERE,
    Break,
    GoodsPair,
    Period,
    Point,
    ReloadWindow,
    Rest,
    Shipment,
    Stop,
    TypeTimes,
    VehicleType,
    Window,
    lat_lon,
)

__version__ = VERSION

__all__ = [
    "NOWHERE",
    "Break",
    "BundleError",
    "CancelToken",
    "CancelledError",
    "Change",
    "City",
    "Day",
    "Done",
    "Draft",
    "DraftRoute",
    "DraftStop",
    "Error",
    "Familiarity",
    "FileError",
    "Habits",
    "InternalError",
    "InvalidInputError",
    "InvalidPlanError",
    "LoadOptions",
    "LockedStart",
    "NewLocation",
    "OnnxRuntimeError",
    "Options",
    "Order",
    "Plan",
    "Point",
    "Profile",
    "Progress",
    "Quote",
    "Quoter",
    "Reload",
    "Replan",
    "Route",
    "Shipment",
    "Stats",
    "Step",
    "Stop",
    "StopReport",
    "Timing",
    "GoodsPair",
    "Period",
    "TypeTimes",
    "ReloadWindow",
    "Rest",
    "Unserved",
    "UnsupportedError",
    "VehicleReport",
    "VehicleType",
    "Violation",
    "Window",
    "lat_lon",
    "learn",
    "read_problem",
]
