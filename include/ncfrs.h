// ncfrs: vehicle routing for embedding. Made from src/ffi by cbindgen; do not edit.
//
//     const double x[] = {0, 3, 6}, y[] = {0, 4, 8};
//     ncfrs_city *city;
//     ncfrs_plan *plan;
//     ncfrs_error *error;
//     ncfrs_day *day = ncfrs_day_new();
//     ncfrs_day_add_vehicle_type(day, "van", 10);
//     ncfrs_day_add_stop(day, "baker", 1, 4);
//     ncfrs_day_add_stop(day, "grocer", 2, 5.5);
//     if (ncfrs_city_from_points(x, y, 3, NULL, &city, &error) ||
//         ncfrs_solve(city, day, NULL, &plan, &error))
//         puts(ncfrs_error_message(error));
//     else
//         printf("%g\n", ncfrs_plan_cost(plan));
//     // Then free the day, the city, and the plan or the error.
//
// Failures. A function whose last argument is `error` returns NCFRS_OK, which is 0, and sets *error
// to NULL; or it returns another status, sets its outputs to NULL, and sets *error to an error that
// the caller frees. `error` may be NULL.
//
// Setters need no check. If one fails it returns a status, or NCFRS_NONE in place of an index, and
// its handle keeps the failure: every call that then uses the handle fails with the message. Values
// such as a negative demand are refused when the day is solved or checked.
//
// Ownership. Arguments are copied. Each handle has a free function, which accepts NULL, and handles
// may be freed in any order. Getters give 0, NAN, NULL or NCFRS_NONE for a NULL handle. Strings are
// UTF-8 and end in NUL. An empty array may be NULL.
//
// Structs. The library owns each struct, and the strings in it, for as long as the plan lives.
// Later versions may append fields: read through the pointer, and never step from one to the next.
//
// Threads. Any number of threads may use a handle at once through const pointers. A setter or a free
// function needs the handle to itself. The library prints nothing and installs no signal handler.
//
// Units are the caller's own, except that distances between latitudes and longitudes are metres,
// and that options and statistics count seconds.

#ifndef NCFRS_H
#define NCFRS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// No index, and no limit on a count.
#define NCFRS_NONE SIZE_MAX

// How a call ended. Later versions may add failures.
typedef enum {
  // Success.
  NCFRS_OK = 0,
  // An argument, a value or a file is wrong, contradictory or past a limit.
  NCFRS_ERROR_INVALID_INPUT = 1,
  // The input is sound, but asks for something that ncfrs cannot honour.
  NCFRS_ERROR_UNSUPPORTED = 2,
  // A file could not be read or written.
  NCFRS_ERROR_IO = 3,
  // A model or city bundle is damaged, or newer than this library.
  NCFRS_ERROR_BUNDLE = 4,
  // ONNX Runtime or one of its providers could not start or run.
  NCFRS_ERROR_RUNTIME = 5,
  // The solve was cancelled before it had any plan.
  NCFRS_ERROR_CANCELLED = 6,
  // A draft breaks a rule of its day.
  NCFRS_ERROR_INVALID_PLAN = 7,
  // A fault in ncfrs itself. Every handle stays usable.
  NCFRS_ERROR_INTERNAL = 8,
} ncfrs_status;

// How each leg's distance is rounded.
typedef enum {
  // Not at all.
  NCFRS_ROUNDING_NONE = 0,
  // To the nearest whole number.
  NCFRS_ROUNDING_NEAREST = 1,
  // Down to a tenth.
  NCFRS_ROUNDING_DIMACS = 2,
  // Up to a whole number.
  NCFRS_ROUNDING_UP = 3,
} ncfrs_rounding;

// What a matrix holds.
typedef enum {
  NCFRS_MATRIX_DISTANCES = 0,
  NCFRS_MATRIX_DURATIONS = 1,
  NCFRS_MATRIX_COSTS = 2,
} ncfrs_matrix_kind;

// Where ONNX Runtime runs the network.
typedef enum {
  NCFRS_PROVIDER_CPU = 0,
  NCFRS_PROVIDER_CUDA = 1,
  NCFRS_PROVIDER_TENSORRT = 2,
} ncfrs_provider;

// How far a solve goes.
typedef enum {
  // Searches on from the first plan until a limit.
  NCFRS_MODE_REFINE = 0,
  // Returns the first plan. It refuses a day with rules beyond capacity.
  NCFRS_MODE_ONE_SHOT = 1,
} ncfrs_mode;

// What is asked to make the first plan.
typedef enum {
  // The network or savings, whichever measures better on the day.
  NCFRS_START_AUTO = 0,
  // The network; it is an error if it cannot run.
  NCFRS_START_NETWORK = 1,
  // Clarke and Wright's savings.
  NCFRS_START_SAVINGS = 2,
} ncfrs_start;

// How the network's transport plan becomes clusters.
typedef enum {
  // Native rounding and repair: the fast one.
  NCFRS_DECODER_ROUND = 0,
  // HiGHS on the whole assignment problem.
  NCFRS_DECODER_EXACT = 1,
  // HiGHS on the pairs that the transport plan finds likely.
  NCFRS_DECODER_SPARSE = 2,
  // HiGHS on the stops that the transport plan leaves in doubt.
  NCFRS_DECODER_HARD = 3,
} ncfrs_decoder;

// What a step of a route is.
typedef enum {
  NCFRS_STEP_START = 0,
  NCFRS_STEP_STOP = 1,
  // A break or a rest.
  NCFRS_STEP_BREAK = 2,
  NCFRS_STEP_RELOAD = 3,
  NCFRS_STEP_END = 4,
  // In a day that is planned again: a stop that could not be served.
  NCFRS_STEP_FAILED = 5,
  // In a day that is planned again: where the vehicle said that it was.
  NCFRS_STEP_POSITION = 6,
} ncfrs_step_kind;

// Why a stop was left out.
typedef enum {
  // No vehicle has all the skills that it needs.
  NCFRS_UNSERVED_SKILLS = 0,
  // Its demand is more than a vehicle holds.
  NCFRS_UNSERVED_TOO_HEAVY = 1,
  // No road leads from the depot to it, or back.
  NCFRS_UNSERVED_UNREACHABLE = 2,
  // A route to it alone breaks a limit on distance, duration or stops.
  NCFRS_UNSERVED_ROUTE_LIMIT = 3,
  // No vehicle can be there within its window and be done within the shift.
  NCFRS_UNSERVED_TIME_WINDOW = 4,
  // It could be served, but no vehicle had room for it beside the others.
  NCFRS_UNSERVED_FLEET_FULL = 5,
  // It is optional, and serving it would cost more than its prize.
  NCFRS_UNSERVED_OPTIONAL = 6,
  // None of the vehicles that it allows is on hand.
  NCFRS_UNSERVED_NOT_ALLOWED = 7,
  // A vehicle was there, or at the pickup of its shipment, and could not serve it.
  NCFRS_UNSERVED_FAILED = 8,
  // It goes together with other stops or after them, and no route could take them all.
  NCFRS_UNSERVED_TIED = 9,
  // The city's own rule forbids a route to it alone.
  NCFRS_UNSERVED_USER_RULE = 10,
} ncfrs_unserved_cause;

// What really made the first plan.
typedef enum {
  NCFRS_START_USED_NETWORK = 0,
  NCFRS_START_USED_SAVINGS = 1,
  // The caller's own draft.
  NCFRS_START_USED_INITIAL = 2,
  // Cheapest insertion, on a day with rules beyond capacity.
  NCFRS_START_USED_INSERTION = 3,
  // The city's habits: each stop with its likeliest driver.
  NCFRS_START_USED_HABITS = 4,
} ncfrs_start_used;

// Why a solve returned.
typedef enum {
  // There was nothing more to do.
  NCFRS_STOPPED_FINISHED = 0,
  NCFRS_STOPPED_TIME_LIMIT = 1,
  NCFRS_STOPPED_ITERATIONS = 2,
  // The patience ran out.
  NCFRS_STOPPED_NO_IMPROVEMENT = 3,
  NCFRS_STOPPED_CANCELLED = 4,
} ncfrs_stop_cause;

// Which search made the routes.
typedef enum {
  // None ran, or the plan is from a release that did not say.
  NCFRS_SEARCH_NONE = 0,
  // The one for days with one kind of vehicle, one capacity and no other rule.
  NCFRS_SEARCH_PLAIN = 1,
  // The one for all other days.
  NCFRS_SEARCH_GENERAL = 2,
  // Every route of a tiny day was tried, so no plan is better.
  NCFRS_SEARCH_EXACT = 3,
} ncfrs_search_used;

// A form in which a plan is written.
typedef enum {
  NCFRS_FORMAT_JSON = 0,
  // One row a stop, in driving order.
  NCFRS_FORMAT_CSV = 1,
  NCFRS_FORMAT_GEOJSON = 2,
  // A CVRPLIB solution.
  NCFRS_FORMAT_SOL = 3,
  // A map that works offline.
  NCFRS_FORMAT_HTML = 4,
  // VROOM's output format.
  NCFRS_FORMAT_VROOM = 5,
} ncfrs_format;

// Which rule is broken, and what the amount then is. Later versions may add kinds.
typedef enum {
  // A trip carries too much in one dimension: the load above the capacity.
  NCFRS_VIOLATION_CAPACITY = 0,
  // A stop is served too late: the time after its window and any lateness that it allows.
  NCFRS_VIOLATION_TIME_WINDOW = 1,
  // A route ends too late: the time after its shift.
  NCFRS_VIOLATION_SHIFT = 2,
  // The distance above a route's limit.
  NCFRS_VIOLATION_MAX_DISTANCE = 3,
  // The duration above a route's limit.
  NCFRS_VIOLATION_MAX_DURATION = 4,
  // The stops above a route's limit.
  NCFRS_VIOLATION_MAX_STOPS = 5,
  // The driving time above a route's limit.
  NCFRS_VIOLATION_MAX_DRIVING_TIME = 6,
  // The reloads above a route's limit.
  NCFRS_VIOLATION_MAX_RELOADS = 7,
  // The number of a stop's skills that its vehicle lacks.
  NCFRS_VIOLATION_SKILLS = 8,
  // A stop does not allow its vehicle: 1.
  NCFRS_VIOLATION_NOT_ALLOWED = 9,
  // A leg has no road: 1.
  NCFRS_VIOLATION_NO_ROAD = 10,
  // One end of a shipment lacks the other, or comes on the wrong side of it: 1.
  NCFRS_VIOLATION_SHIPMENT = 11,
  // The time by which a shipment's ride is too long.
  NCFRS_VIOLATION_MAX_RIDE = 12,
  // A trip was loaded before a stop's goods were ready: by how long.
  NCFRS_VIOLATION_RELEASE_TIME = 13,
  // A trip collects before it delivers, or delivers nothing: 1.
  NCFRS_VIOLATION_DELIVERIES_FIRST = 14,
  // The time by which a break misses its windows; 1 if it is left out, or the load is too great.
  NCFRS_VIOLATION_BREAK = 15,
  // The driving or the work between two rests above its limit.
  NCFRS_VIOLATION_REST = 16,
  // A route departs from what is done, locked or frozen: 1.
  NCFRS_VIOLATION_LOCK = 17,
  // The vehicles of a type that are used beyond its count.
  NCFRS_VIOLATION_FLEET_SIZE = 18,
  // A vehicle is unknown, of another type, on two routes at once, or in a shift that it lacks:
  // 1.
  NCFRS_VIOLATION_VEHICLE = 19,
  // A route reloads where its vehicle may not: 1; or outside the hours of the place: by how
  // long.
  NCFRS_VIOLATION_RELOAD_PLACE = 20,
  // A stop is not in the day: 1.
  NCFRS_VIOLATION_UNKNOWN_STOP = 21,
  // A stop is listed too often: 1.
  NCFRS_VIOLATION_REPEATED_STOP = 22,
  // A stop is neither on a route nor listed as unserved: 1.
  NCFRS_VIOLATION_MISSING_STOP = 23,
  // The difference between the claimed cost and the true one.
  NCFRS_VIOLATION_COST = 24,
  // The duration of a vehicle's routes in all its shifts above their limit.
  NCFRS_VIOLATION_MAX_TOTAL_DURATION = 25,
  // The driving time of a vehicle's routes in all its shifts above their limit.
  NCFRS_VIOLATION_MAX_TOTAL_DRIVING_TIME = 26,
  // The number of stops that go together with a stop, and are not on its route.
  NCFRS_VIOLATION_TOGETHER = 27,
  // A stop lacks one that must come before it on its route: 1.
  NCFRS_VIOLATION_AFTER = 28,
  // The number of stops before one that must be first, or after one that must be last.
  NCFRS_VIOLATION_VISIT = 29,
  // A stop's goods share a trip with a kind that they must not: 1.
  NCFRS_VIOLATION_GOODS = 30,
  // A stop is served, and so is another of its alternatives: 1.
  NCFRS_VIOLATION_ONE_OF = 31,
  // The stops below a route's minimum.
  NCFRS_VIOLATION_MIN_STOPS = 32,
  // The vehicles of a type that must be used, and have no route.
  NCFRS_VIOLATION_MUST_BE_USED = 33,
  // A route ends with what it collected on board: 1.
  NCFRS_VIOLATION_MUST_UNLOAD = 34,
  // A route begins to load while all docks are taken: 1.
  NCFRS_VIOLATION_DOCKS = 35,
  // The city's own rule forbids a route: 1.
  NCFRS_VIOLATION_USER_RULE = 36,
} ncfrs_violation_kind;

// What became of a stop.
typedef enum {
  // It is served, and was not.
  NCFRS_CHANGE_ADDED = 0,
  // It is no longer in the day.
  NCFRS_CHANGE_CANCELLED = 1,
  // It was served, and is not.
  NCFRS_CHANGE_DROPPED = 2,
  // It has another vehicle.
  NCFRS_CHANGE_MOVED = 3,
  // It has the same vehicle, and another arrival time.
  NCFRS_CHANGE_RETIMED = 4,
} ncfrs_change_kind;

// Ends solves from another thread. Once cancelled, it stays so.
typedef struct ncfrs_cancel_token ncfrs_cancel_token;

// A route that a rule is asked about. It and all that is read from it live until the rule returns,
// and belong to the thread that runs the rule.
typedef struct ncfrs_candidate ncfrs_candidate;

// Locations, counted from 0, the ways between them, and the model that routes there.
// It never changes: load it once and solve in it from any number of threads.
typedef struct ncfrs_city ncfrs_city;

// The parts of a city: coordinates, a distance matrix or both, and more if need be.
typedef struct ncfrs_city_builder ncfrs_city_builder;

// The stops to serve and the vehicles to serve them with.
typedef struct ncfrs_day ncfrs_day;

// Routes by stop ids that nobody has checked yet: a start for a solve, or the input of ncfrs_check.
typedef struct ncfrs_draft ncfrs_draft;

// A failure, with a message that names its cause.
typedef struct ncfrs_error ncfrs_error;

// A city's past plans, from which its days get familiar routes. It never changes.
typedef struct ncfrs_habits ncfrs_habits;

// Which model a city gets, where it runs, and how files are read.
typedef struct ncfrs_load_options ncfrs_load_options;

// Locations to be added to a city. Each needs whatever the city's own have: an id, a position, and
// its legs in every matrix.
typedef struct ncfrs_new_locations ncfrs_new_locations;

// How to solve. Any number of solves may share one.
typedef struct ncfrs_options ncfrs_options;

// The checked routes of one day. It never changes, and may outlive its city and day.
typedef struct ncfrs_plan ncfrs_plan;

// A plan that is prepared to price new orders. Any number of threads may quote and accept at once.
typedef struct ncfrs_quoter ncfrs_quoter;

// The answers for one order.
typedef struct ncfrs_quotes ncfrs_quotes;

// The best plan so far. It lives until the callback returns.
typedef struct {
  // Since the solve began.
  double seconds;
  // How much of the time or iteration limit is used, from 0 to 1.
  double fraction;
  // Search steps so far.
  uint64_t iterations;
  // The plan's cost.
  double cost;
  // Its number of routes.
  size_t route_count;
  // The number of stops that it leaves out.
  size_t unserved_count;
} ncfrs_progress;

// Hears of the best plan so far, on the thread that called ncfrs_solve: once for the first plan,
// about every 50 ms of search, and once at the end. It returns true to go on, or false to end this
// solve with that plan. It must not throw, `longjmp`, or change or free the solve's arguments.
typedef bool (*ncfrs_progress_callback)(const ncfrs_progress *progress, void *context);

// Takes the best plan so far, checked and whole, on the thread that called ncfrs_solve. The first plan
// comes at once, and a better one at most four times a second and for at most a tenth of the time. The
// plan is the callback's own, to keep or pass to another thread: free it with ncfrs_plan_free. The rest is
// as for ncfrs_progress_callback.
typedef bool (*ncfrs_plan_callback)(ncfrs_plan *plan, void *context);

// What one vehicle does in one shift.
typedef struct {
  // The vehicle's own id, or "3", or "van-3" in a mixed fleet.
  const char *vehicle;
  // The index of its type in the day.
  size_t vehicle_type;
  // That type's id, or its number from 1 where it has none.
  const char *vehicle_type_id;
  // The number of stops, without the depot; see ncfrs_plan_visit.
  size_t visit_count;
  // The most that it carries, in each load dimension.
  const double *load;
  // The length of `load`.
  size_t load_count;
  // Fixed cost, plus the costs of distance and duration.
  double cost;
  // From the depot to the route's end.
  double distance;
  // From `departure` to `end`.
  double duration;
  // When it leaves its start, or begins to load there.
  double departure;
  // When it is back or, on an open route, done at its last stop.
  double end;
  // The number of steps; see ncfrs_plan_step.
  size_t step_count;
  // An index into its type's shifts, or NCFRS_NONE if that has none.
  size_t shift;
} ncfrs_route;

// A stop on a route.
typedef struct {
  // The stop's id.
  const char *id;
  // The stop's index in the day.
  size_t stop;
  // The distance driven since the depot.
  double distance;
  // When the vehicle gets there.
  double arrival;
  // How long it waits for the window to open.
  double waiting;
  // When it leaves again.
  double departure;
} ncfrs_visit;

// One thing that a vehicle does.
typedef struct {
  // What it is.
  ncfrs_step_kind kind;
  // A stop's index in the day, or that of a break or a reload place in the vehicle's type. A
  // start, an end, a rest and a position have none. NCFRS_NONE is none.
  size_t index;
  // Its location in the city. A break, a new address, and a start or end that is missing have
  // none. NCFRS_NONE is none.
  size_t location;
  // The distance driven since the start.
  double distance;
  // The time driven since the start.
  double driving_time;
  // When the vehicle gets there.
  double arrival;
  // How long it waits before it begins.
  double waiting;
  // How long after its last window it begins.
  double lateness;
  // The part of its stay that is setup.
  double setup_time;
  // When it leaves again.
  double departure;
  // What is then on board, in each load dimension.
  const double *load;
  // The length of `load`.
  size_t load_count;
  // The share of its stop's order that it serves. It is below 1 only for an order that is
  // `split`.
  double share;
} ncfrs_step;

// A stop that no route serves.
typedef struct {
  // The stop's id.
  const char *id;
  // The stop's index in the day.
  size_t stop;
  // Why, for a program.
  ncfrs_unserved_cause cause;
  // Why, for a person.
  const char *reason;
} ncfrs_unserved;

// What made a plan.
typedef struct {
  // How far the solve went.
  ncfrs_mode mode;
  // What made the first plan.
  ncfrs_start_used start;
  // Why the network did not, where it was wanted or left to NCFRS_START_AUTO; else "".
  const char *start_reason;
  // The model's name where the network made the first plan; else "".
  const char *model;
  // The decoder whose clusters were used, where the network made the first plan.
  ncfrs_decoder decoder;
  // Where the network ran; the CPU if it did not.
  ncfrs_provider provider;
  // The cost of the first plan.
  double first_cost;
  // Search steps made.
  uint64_t iterations;
  // Threads used.
  size_t threads;
  // Why the solve returned.
  ncfrs_stop_cause stopped_by;
  // Wall time of the whole solve.
  double seconds;
  // The number of stages; see ncfrs_plan_stage.
  size_t stage_count;
  // Which search made the routes.
  ncfrs_search_used search;
} ncfrs_stats;

// A part of a solve.
typedef struct {
  // Such as "prepare" or "search".
  const char *name;
  // Its wall time.
  double seconds;
} ncfrs_stage;

// One rule that a plan breaks in one place, or would break.
typedef struct {
  // The rule.
  ncfrs_violation_kind kind;
  // The vehicle whose route breaks it, or "".
  const char *vehicle;
  // The index in the day of the stop where it is broken, or NCFRS_NONE.
  size_t stop;
  // That stop's id, one that the day does not have, or "".
  const char *stop_id;
  // The load dimension that is over its capacity, or NCFRS_NONE.
  size_t dimension;
  // By how much, in the day's own units.
  double amount;
  // The same, for a person.
  const char *message;
} ncfrs_violation;

// A stop that is not as in the earlier plan.
typedef struct {
  // What became of it.
  ncfrs_change_kind kind;
  // Its index in the day; NCFRS_NONE if it is cancelled.
  size_t stop;
  // Its id.
  const char *id;
  // Its vehicle in the earlier plan, or "".
  const char *from;
  // Its vehicle now, or "".
  const char *to;
  // How much later the vehicle arrives; below zero if sooner.
  double delay;
} ncfrs_change;

// How far a plan keeps to its city's habits.
typedef struct {
  // Whether the network made the prices. Otherwise counting did.
  bool by_network;
  // How many of the stops that it serves are regular: visited on three past days or more.
  size_t regular_stops;
  // The share of those that have their usual driver, from 0 to 1; 1 if there are none.
  double drivers;
  // The share of its legs that past plans drove too, from 0 to 1.
  double legs;
} ncfrs_familiarity;

// A place for an order that breaks no rule. It lives as long as its ncfrs_quotes.
typedef struct {
  // The vehicle, which may be unused so far.
  const char *vehicle;
  // What the plan would cost more.
  double extra_cost;
  // When the vehicle would be at the stop, or at a shipment's delivery.
  double arrival;
  // How long it would wait there.
  double waiting;
  // How many of the route's stops and reloads would come before that stop.
  size_t position;
  // How many would come before a shipment's pickup, or NCFRS_NONE.
  size_t pickup_position;
  // The place of a reload that it needs just before its first stop, or NCFRS_NONE.
  size_t reload;
  // An index into the shifts of the vehicle's type, or NCFRS_NONE if that has none.
  size_t shift;
} ncfrs_quote;

// A pure function of a route and its schedule. It returns 0 to allow the route, INFINITY to forbid
// it, or what it costs more. Any number of threads may call it at once, and they need not be the
// caller's. It must not throw, `longjmp`, or use the quoter that asks.
typedef double (*ncfrs_rule)(const ncfrs_candidate *candidate, void *context);

// Frees a rule's context. Any thread may call it.
typedef void (*ncfrs_release)(void *context);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "1.1.0". The string is static.
const char *ncfrs_version(void);

// The status of the call that failed, or NCFRS_OK for NULL.
ncfrs_status ncfrs_error_status(const ncfrs_error *error);

// What went wrong, for a person, or "" for NULL. It lives as long as the error.
const char *ncfrs_error_message(const ncfrs_error *error);

// Frees an error.
void ncfrs_error_free(ncfrs_error *error);

// Loads a city from a city bundle or from a file of locations: CSV, TSV, xlsx, JSON, VRPLIB or
// an OSRM table. `options` may be NULL. Free the city with ncfrs_city_free.
ncfrs_status ncfrs_load_city(const char *path,
                             const ncfrs_load_options *options,
                             ncfrs_city **city,
                             ncfrs_error **error);

// Makes a city of `count` points in the plane; the first is the depot. Distances are straight
// lines. `options` may be NULL. Free the city with ncfrs_city_free.
ncfrs_status ncfrs_city_from_points(const double *x,
                                    const double *y,
                                    size_t count,
                                    const ncfrs_load_options *options,
                                    ncfrs_city **city,
                                    ncfrs_error **error);

// Makes a city of `count` points on the Earth, in degrees; the first is the depot. Distances are
// great circles, in metres. `options` may be NULL. Free the city with ncfrs_city_free.
ncfrs_status ncfrs_city_from_lat_lon(const double *latitudes,
                                     const double *longitudes,
                                     size_t count,
                                     const ncfrs_load_options *options,
                                     ncfrs_city **city,
                                     ncfrs_error **error);

// The number of locations, the depot among them.
size_t ncfrs_city_location_count(const ncfrs_city *city);

// The location where routes start and end, unless a day names another.
size_t ncfrs_city_depot(const ncfrs_city *city);

// The location that has this id, or NCFRS_NONE.
size_t ncfrs_city_find_location(const ncfrs_city *city, const char *id);

// Frees a city. Its memory goes once the plans made in it are freed too.
void ncfrs_city_free(ncfrs_city *city);

// An empty builder. Free it with ncfrs_city_builder_free.
ncfrs_city_builder *ncfrs_city_builder_new(void);

// Each location's position in the plane.
ncfrs_status ncfrs_city_builder_set_points(ncfrs_city_builder *builder,
                                           const double *x,
                                           const double *y,
                                           size_t count);

// Each location's position on the Earth, in degrees.
ncfrs_status ncfrs_city_builder_set_lat_lon(ncfrs_city_builder *builder,
                                            const double *latitudes,
                                            const double *longitudes,
                                            size_t count);

// Road distances, in place of those between the positions: `matrix[from * count + to]`.
// They may be asymmetric. INFINITY, INT32_MAX and UINT32_MAX mean that there is no road.
ncfrs_status ncfrs_city_builder_set_distances(ncfrs_city_builder *builder,
                                              const double *matrix,
                                              size_t count);

// Driving times, laid out like the distances. Without them a leg takes its distance divided by
// the day's speed.
ncfrs_status ncfrs_city_builder_set_durations(ncfrs_city_builder *builder,
                                              const double *matrix,
                                              size_t count);

// What a vehicle's cost per distance multiplies, in place of the distances, and laid out like
// them.
ncfrs_status ncfrs_city_builder_set_costs(ncfrs_city_builder *builder,
                                          const double *matrix,
                                          size_t count);

// Matrices for the vehicle types that name this profile. Each that is NULL is the city's own.
ncfrs_status ncfrs_city_builder_set_profile(ncfrs_city_builder *builder,
                                            const char *name,
                                            const double *distances,
                                            const double *durations,
                                            const double *costs,
                                            size_t count);

// Adds a period of traffic, in which vehicles drive at `speed_factor` times their usual speed. It
// begins at `from`, which must be after the last one's beginning, and lasts until the next. It is
// the city's, or that of a `profile` unless that is NULL. A profile with none has the city's.
ncfrs_status ncfrs_city_builder_add_period(ncfrs_city_builder *builder,
                                           const char *profile,
                                           double from,
                                           double speed_factor);

// The same for a period with driving times of its own, laid out like the distances.
ncfrs_status ncfrs_city_builder_add_period_durations(ncfrs_city_builder *builder,
                                                     const char *profile,
                                                     double from,
                                                     const double *matrix,
                                                     size_t count);

// After how long the periods of the city and of its profiles repeat, such as 86400 seconds. With
// NAN, the default, the last never ends.
ncfrs_status ncfrs_city_builder_set_periods_repeat(ncfrs_city_builder *builder, double repeat);

// Adds two kinds of goods that never share a trip, on any day.
ncfrs_status ncfrs_city_builder_add_incompatible(ncfrs_city_builder *builder,
                                                 const char *first,
                                                 const char *second);

// A distinct name for each location.
ncfrs_status ncfrs_city_builder_set_ids(ncfrs_city_builder *builder,
                                        const char *const *ids,
                                        size_t count);

// The location where routes start and end. The default is 0.
ncfrs_status ncfrs_city_builder_set_depot(ncfrs_city_builder *builder, size_t location);

// How each leg's distance is rounded. The default is not at all.
ncfrs_status ncfrs_city_builder_set_rounding(ncfrs_city_builder *builder, ncfrs_rounding rounding);

// Moves the parts into a city, which leaves the builder empty, also on failure. `options` may be
// NULL. Free the city with ncfrs_city_free.
ncfrs_status ncfrs_city_builder_build(ncfrs_city_builder *builder,
                                      const ncfrs_load_options *options,
                                      ncfrs_city **city,
                                      ncfrs_error **error);

// Frees a builder.
void ncfrs_city_builder_free(ncfrs_city_builder *builder);

// An empty list. Free it with ncfrs_new_locations_free.
ncfrs_new_locations *ncfrs_new_locations_new(void);

// Adds a location, and returns its index in the list. `id` is NULL for a city that has no ids.
size_t ncfrs_new_locations_add(ncfrs_new_locations *locations, const char *id);

// Its position in the plane.
ncfrs_status ncfrs_new_locations_set_point(ncfrs_new_locations *locations,
                                           size_t index,
                                           double x,
                                           double y);

// Its position on the Earth, in degrees.
ncfrs_status ncfrs_new_locations_set_lat_lon(ncfrs_new_locations *locations,
                                             size_t index,
                                             double latitude,
                                             double longitude);

// Its row and its column in one matrix of the city, or of a `profile` unless that is NULL. Each has
// `count` legs: one for every location before it, the city's first.
ncfrs_status ncfrs_new_locations_add_legs(ncfrs_new_locations *locations,
                                          size_t index,
                                          const char *profile,
                                          ncfrs_matrix_kind kind,
                                          const double *outward,
                                          const double *inward,
                                          size_t count);

// The same for the durations of a `period`, counted from 0. Each that has a matrix needs them.
ncfrs_status ncfrs_new_locations_add_period_legs(ncfrs_new_locations *locations,
                                                 size_t index,
                                                 const char *profile,
                                                 size_t period,
                                                 const double *outward,
                                                 const double *inward,
                                                 size_t count);

// Makes a city that has the new locations after those of `city`. The two share their matrices and
// their model. `city` stays as it is, so other threads may go on solving in it, and either may be
// freed first. Free the new one with ncfrs_city_free.
ncfrs_status ncfrs_city_with_locations(const ncfrs_city *city,
                                       const ncfrs_new_locations *locations,
                                       ncfrs_city **grown,
                                       ncfrs_error **error);

// Frees a list.
void ncfrs_new_locations_free(ncfrs_new_locations *locations);

// The defaults. Free them with ncfrs_load_options_free.
ncfrs_load_options *ncfrs_load_options_new(void);

// Sets what the command line's flag `--name value` says about reading a file, such as
// "capacity", "vehicles", "fleet", "depot", "distances", "durations", "rounding" or "column".
ncfrs_status ncfrs_load_options_set_file_option(ncfrs_load_options *options,
                                                const char *name,
                                                const char *value);

// A model bundle. The default is the city bundle's own model, or else the general one.
ncfrs_status ncfrs_load_options_set_model(ncfrs_load_options *options, const char *path);

// The ONNX Runtime library; no other is then tried. A process runs only one.
// The default is $NCFRS_ONNXRUNTIME, or else the one beside libncfrs.
ncfrs_status ncfrs_load_options_set_runtime_library(ncfrs_load_options *options, const char *path);

// Where the network runs. The default is the CPU. A GPU that cannot start fails the load.
ncfrs_status ncfrs_load_options_set_provider(ncfrs_load_options *options, ncfrs_provider provider);

// Which GPU, counted from 0.
ncfrs_status ncfrs_load_options_set_device(ncfrs_load_options *options, uint32_t device);

// The folder where TensorRT keeps its engines. The default is in the user's cache.
ncfrs_status ncfrs_load_options_set_engine_cache(ncfrs_load_options *options, const char *path);

// Leaves starting ONNX Runtime to the first solve that needs it, at that solve's expense.
ncfrs_status ncfrs_load_options_set_lazy(ncfrs_load_options *options, bool lazy);

// Frees load options.
void ncfrs_load_options_free(ncfrs_load_options *options);

// A day with no stops and no vehicles. Free it with ncfrs_day_free.
ncfrs_day *ncfrs_day_new(void);

// A copy that changes on its own, or NULL for NULL. Free it with ncfrs_day_free.
ncfrs_day *ncfrs_day_copy(const ncfrs_day *day);

// Reads a day in `city` from a spreadsheet, JSON or a benchmark's format. Stops are matched
// to locations by position, or by id where they have none. Of `options`, which may be NULL, the
// file options count. Warnings about the file appear in the day's plans. Free the day with
// ncfrs_day_free.
ncfrs_status ncfrs_read_day(const ncfrs_city *city,
                            const char *path,
                            const ncfrs_load_options *options,
                            ncfrs_day **day,
                            ncfrs_error **error);

// The same, from the `size` bytes of such a file, or of ncfrs_day_to_json.
ncfrs_status ncfrs_parse_day(const ncfrs_city *city,
                             const void *bytes,
                             size_t size,
                             const ncfrs_load_options *options,
                             ncfrs_day **day,
                             ncfrs_error **error);

// Reads a day that brings its own locations, and makes a city of those. `options` may be NULL.
// Free both the city and the day.
ncfrs_status ncfrs_read_problem(const char *path,
                                const ncfrs_load_options *options,
                                ncfrs_city **city,
                                ncfrs_day **day,
                                ncfrs_error **error);

// The same, from the `size` bytes of such a file.
ncfrs_status ncfrs_parse_problem(const void *bytes,
                                 size_t size,
                                 const ncfrs_load_options *options,
                                 ncfrs_city **city,
                                 ncfrs_day **day,
                                 ncfrs_error **error);

// Distance per unit of time, for a city without durations. The default is 1, except in latitude
// and longitude, where a day with any rule on time must give it.
ncfrs_status ncfrs_day_set_speed(ncfrs_day *day, double speed);

// Frees a day.
void ncfrs_day_free(ncfrs_day *day);

// Adds a delivery to a location of the city, and returns the stop's index, counted from 0.
// Several stops may share a location, or an id.
size_t ncfrs_day_add_stop(ncfrs_day *day, const char *id, size_t location, double demand);

// The same, by the location's id.
size_t ncfrs_day_add_stop_at_id(ncfrs_day *day,
                                const char *id,
                                const char *location_id,
                                double demand);

// The same, at a position in the plane. In a city with a matrix it must be that of a location.
size_t ncfrs_day_add_stop_at_point(ncfrs_day *day,
                                   const char *id,
                                   double x,
                                   double y,
                                   double demand);

// The same, at a position on the Earth.
size_t ncfrs_day_add_stop_at_lat_lon(ncfrs_day *day,
                                     const char *id,
                                     double latitude,
                                     double longitude,
                                     double demand);

// The number of stops.
size_t ncfrs_day_stop_count(const ncfrs_day *day);

// The index of the first stop that has this id, or NCFRS_NONE. It looks at each stop in turn.
size_t ncfrs_day_find_stop(const ncfrs_day *day, const char *id);

// Makes two stops a shipment, and returns its index: one vehicle collects `count` loads at the
// first and delivers them at the second, at most `max_ride` (or INFINITY) after it left the first.
size_t ncfrs_day_add_shipment(ncfrs_day *day,
                              size_t pickup,
                              size_t delivery,
                              const double *load,
                              size_t count,
                              double max_ride);

// Adds a type of vehicle, and returns its index, counted from 0. A day needs at least one.
// Until setters say more, there are as many as needed and each costs its distance.
// `id` may be NULL: the type's number, from 1, then serves.
size_t ncfrs_day_add_vehicle_type(ncfrs_day *day, const char *id, double capacity);

// The number of vehicle types.
size_t ncfrs_day_vehicle_type_count(const ncfrs_day *day);

// Names one vehicle of the type, and makes the type's count that of its named vehicles.
ncfrs_status ncfrs_day_add_vehicle_id(ncfrs_day *day, size_t vehicle_type, const char *id);

// Starts the type's routes at their first stop. ncfrs_day_set_vehicle_open_route does so for their
// end.
ncfrs_status ncfrs_day_set_vehicle_no_start(ncfrs_day *day, size_t vehicle_type);

// Adds a break that starts between `start` and `end`, and returns its index in the type. Breaks
// are taken in this order, at a stop or part-way along a leg.
size_t ncfrs_day_add_vehicle_break(ncfrs_day *day,
                                   size_t vehicle_type,
                                   const char *id,
                                   double start,
                                   double end,
                                   double duration);

// Where this day's routes start and end, if not at the city's depot.
ncfrs_status ncfrs_day_set_depot(ncfrs_day *day, size_t location);

// The same, by the location's id.
ncfrs_status ncfrs_day_set_depot_at_id(ncfrs_day *day, const char *location_id);

// The same, at a position in the plane.
ncfrs_status ncfrs_day_set_depot_at_point(ncfrs_day *day, double x, double y);

// The same, at a position on the Earth.
ncfrs_status ncfrs_day_set_depot_at_lat_lon(ncfrs_day *day, double latitude, double longitude);

// `cost_per_uneven_duration`: The cost of each unit of standard deviation among the routes'
// durations. `cost_per_uneven_stops`: The cost of each unit of standard deviation among the
// routes' numbers of stops.
ncfrs_status ncfrs_day_set_balance(ncfrs_day *day,
                                   double cost_per_uneven_duration,
                                   double cost_per_uneven_stops);

// Adds one to the day's `periods`. The day's traffic, in the order of time. It takes the place of
// the city's periods, but not of a profile's own. `from`: When it begins. `speed_factor`: The
// share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long. The
// default is 1.
ncfrs_status ncfrs_day_add_period(ncfrs_day *day, double from, double speed_factor);

// After how long its periods repeat, such as 24 hours. With none, the last never ends. NAN is
// none.
ncfrs_status ncfrs_day_set_periods_repeat(ncfrs_day *day, double time);

// Adds one to the day's `incompatible`. The kinds of `goods` that never share a trip, beside those
// that the city keeps apart. `first`: One kind. `second`: The other kind.
ncfrs_status ncfrs_day_add_incompatible(ncfrs_day *day, const char *first, const char *second);

// Whether `cost_per_spread` has a default that suits the day, in place of 0.
ncfrs_status ncfrs_day_set_compact(ncfrs_day *day, bool compact);

// What it is worth to have a stop a unit of distance nearer to the centre of its route. It keeps
// routes from interleaving, and is not part of a plan's cost. NAN is none.
ncfrs_status ncfrs_day_set_cost_per_spread(ncfrs_day *day, double cost);

// Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday may
// count more. In C, NULL is none.
ncfrs_status ncfrs_day_set_date(ncfrs_day *day, const char *date);

// Its load in each dimension, such as weight, volume and pallets; dimensions left off the end are
// 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A stop of
// zero demand is still visited.
ncfrs_status ncfrs_day_set_stop_demand(ncfrs_day *day,
                                       size_t stop,
                                       const double *demand,
                                       size_t count);

// How long the vehicle stays. It counts towards duration, not distance.
ncfrs_status ncfrs_day_set_stop_service_time(ncfrs_day *day, size_t stop, double time);

// When service may start, both ends included. An early vehicle waits. `end` may be INFINITY.
ncfrs_status ncfrs_day_set_stop_window(ncfrs_day *day, size_t stop, double start, double end);

// Adds one to the stop's `skills`. What its vehicle must have, all of them.
ncfrs_status ncfrs_day_add_stop_skill(ncfrs_day *day, size_t stop, const char *skill);

// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
ncfrs_status ncfrs_day_set_stop_priority(ncfrs_day *day, size_t stop, uint32_t priority);

// What it hands over in each dimension, to be carried to the next reload or the route's end.
ncfrs_status ncfrs_day_set_stop_pickup(ncfrs_day *day,
                                       size_t stop,
                                       const double *pickup,
                                       size_t count);

// Adds one to the stop's `windows`. Several windows, in place of `window`. Service starts in one
// of them. `end` may be INFINITY.
ncfrs_status ncfrs_day_add_stop_window(ncfrs_day *day, size_t stop, double start, double end);

// `most`: How long after the end of its last window service may still start. `cost`: The cost of
// each unit of lateness.
ncfrs_status ncfrs_day_set_stop_lateness(ncfrs_day *day, size_t stop, double most, double cost);

// When its goods are ready: the trip that serves it is loaded no earlier.
ncfrs_status ncfrs_day_set_stop_release_time(ncfrs_day *day, size_t stop, double time);

// Time before service that is spent only if the vehicle comes from another location.
ncfrs_status ncfrs_day_set_stop_setup_time(ncfrs_day *day, size_t stop, double time);

// Other service and setup times for some vehicle types. `vehicle_type_id`: The type's id.
// `service_time`: In place of the stop's service time. NAN is none. `setup_time`: In place of the
// stop's setup time. NAN is none.
ncfrs_status ncfrs_day_set_stop_type_times(ncfrs_day *day,
                                           size_t stop,
                                           const char *vehicle_type_id,
                                           double service_time,
                                           double setup_time);

// Makes it optional: a plan that leaves it out costs this much more. NAN is none.
ncfrs_status ncfrs_day_set_stop_prize(ncfrs_day *day, size_t stop, double prize);

// Adds one to the stop's `allowed_vehicles`. The vehicles and vehicle types that may serve it, by
// name; empty is all.
ncfrs_status ncfrs_day_add_stop_allowed_vehicle(ncfrs_day *day, size_t stop, const char *name);

// Stops of one such name are on one route, or none of them is served. In C, NULL is none.
ncfrs_status ncfrs_day_set_stop_together(ncfrs_day *day, size_t stop, const char *name);

// Adds one to the stop's `after`. The ids of stops that come before it on its route. Those may be
// served without it, but it is not served without them.
ncfrs_status ncfrs_day_add_stop_after(ncfrs_day *day, size_t stop, const char *id);

// Its place among the stops of its route. It is "first" or "last". In C, NULL is none.
ncfrs_status ncfrs_day_set_stop_visit(ncfrs_day *day, size_t stop, const char *place);

// The kind of its goods, which the day or the city may keep apart from `incompatible` kinds. In C,
// NULL is none.
ncfrs_status ncfrs_day_set_stop_goods(ncfrs_day *day, size_t stop, const char *kind);

// Stops of one such name are alternatives, of which one is served. The others are not listed as
// unserved. In C, NULL is none.
ncfrs_status ncfrs_day_set_stop_one_of(ncfrs_day *day, size_t stop, const char *name);

// Whether it is served in as few visits as can be, if no vehicle holds all of it.
ncfrs_status ncfrs_day_set_stop_split(ncfrs_day *day, size_t stop, bool may_split);

// Adds one to the stop's `preferred_vehicles`. The vehicles and vehicle types that serve it
// without the `cost_per_other_vehicle`, by name.
ncfrs_status ncfrs_day_add_stop_preferred_vehicle(ncfrs_day *day, size_t stop, const char *name);

// What it costs more on a vehicle that is not one of its `preferred_vehicles`.
ncfrs_status ncfrs_day_set_stop_cost_per_other_vehicle(ncfrs_day *day, size_t stop, double cost);

// How many there are; with no limit, as many as needed. Each drives at most one route in a shift.
// NCFRS_NONE is no limit.
ncfrs_status ncfrs_day_set_vehicle_count(ncfrs_day *day, size_t vehicle_type, size_t count);

// What a vehicle holds in each load dimension; infinity is no limit. All types have the same
// dimensions.
ncfrs_status ncfrs_day_set_vehicle_capacity(ncfrs_day *day,
                                            size_t vehicle_type,
                                            const double *capacity,
                                            size_t count);

// The cost of using a vehicle at all. A high one makes a plan use as few as it can.
ncfrs_status ncfrs_day_set_vehicle_fixed_cost(ncfrs_day *day, size_t vehicle_type, double cost);

// The cost of a unit of distance. The default is 1.
ncfrs_status ncfrs_day_set_vehicle_cost_per_distance(ncfrs_day *day,
                                                     size_t vehicle_type,
                                                     double cost);

// The cost of a unit of route duration: driving, waiting and service.
ncfrs_status ncfrs_day_set_vehicle_cost_per_time(ncfrs_day *day, size_t vehicle_type, double cost);

// The longest route. INFINITY is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_distance(ncfrs_day *day,
                                                size_t vehicle_type,
                                                double distance);

// The longest time from leaving the depot to the route's end: driving, waiting and service.
// INFINITY is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_duration(ncfrs_day *day,
                                                size_t vehicle_type,
                                                double duration);

// The most stops on a route. NCFRS_NONE is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_stops(ncfrs_day *day, size_t vehicle_type, size_t stops);

// A vehicle leaves no earlier than the start and is done no later than the end. `end` may be
// INFINITY.
ncfrs_status ncfrs_day_set_vehicle_shift(ncfrs_day *day,
                                         size_t vehicle_type,
                                         double start,
                                         double end);

// Adds one to the vehicle type's `skills`. What it offers to stops that need skills.
ncfrs_status ncfrs_day_add_vehicle_skill(ncfrs_day *day, size_t vehicle_type, const char *skill);

// Whether a route ends at its last stop, with no way back to the depot.
ncfrs_status ncfrs_day_set_vehicle_open_route(ncfrs_day *day, size_t vehicle_type, bool open);

// Where a route starts, with the deliveries of its first trip on board. It does not change where
// the route ends.
ncfrs_status ncfrs_day_set_vehicle_start(ncfrs_day *day, size_t vehicle_type, size_t location);

// The same, by the location's id.
ncfrs_status ncfrs_day_set_vehicle_start_at_id(ncfrs_day *day,
                                               size_t vehicle_type,
                                               const char *location_id);

// The same, at a position in the plane.
ncfrs_status ncfrs_day_set_vehicle_start_at_point(ncfrs_day *day,
                                                  size_t vehicle_type,
                                                  double x,
                                                  double y);

// The same, at a position on the Earth.
ncfrs_status ncfrs_day_set_vehicle_start_at_lat_lon(ncfrs_day *day,
                                                    size_t vehicle_type,
                                                    double latitude,
                                                    double longitude);

// Where a route ends.
ncfrs_status ncfrs_day_set_vehicle_end(ncfrs_day *day, size_t vehicle_type, size_t location);

// The same, by the location's id.
ncfrs_status ncfrs_day_set_vehicle_end_at_id(ncfrs_day *day,
                                             size_t vehicle_type,
                                             const char *location_id);

// The same, at a position in the plane.
ncfrs_status ncfrs_day_set_vehicle_end_at_point(ncfrs_day *day,
                                                size_t vehicle_type,
                                                double x,
                                                double y);

// The same, at a position on the Earth.
ncfrs_status ncfrs_day_set_vehicle_end_at_lat_lon(ncfrs_day *day,
                                                  size_t vehicle_type,
                                                  double latitude,
                                                  double longitude);

// Whether a trip makes all its deliveries before it collects a stop's `pickup`.
ncfrs_status ncfrs_day_set_vehicle_deliveries_first(ncfrs_day *day,
                                                    size_t vehicle_type,
                                                    bool first);

// Whether a trip that collects a stop's `pickup` must deliver something too.
ncfrs_status ncfrs_day_set_vehicle_requires_delivery(ncfrs_day *day,
                                                     size_t vehicle_type,
                                                     bool required);

// `driving`: After at most this much driving, a driver needs a rest. INFINITY is no limit.
// `duration`: How long a rest lasts at least; 0 where there is no limit on driving without one.
ncfrs_status ncfrs_day_set_vehicle_rest(ncfrs_day *day,
                                        size_t vehicle_type,
                                        double driving,
                                        double duration);

// Adds one to the vehicle type's `reload_places`. Where it may unload its pickups and load for
// another trip.
ncfrs_status ncfrs_day_add_vehicle_reload_place(ncfrs_day *day,
                                                size_t vehicle_type,
                                                size_t location);

// The same, by the location's id.
ncfrs_status ncfrs_day_add_vehicle_reload_place_at_id(ncfrs_day *day,
                                                      size_t vehicle_type,
                                                      const char *location_id);

// The same, at a position in the plane.
ncfrs_status ncfrs_day_add_vehicle_reload_place_at_point(ncfrs_day *day,
                                                         size_t vehicle_type,
                                                         double x,
                                                         double y);

// The same, at a position on the Earth.
ncfrs_status ncfrs_day_add_vehicle_reload_place_at_lat_lon(ncfrs_day *day,
                                                           size_t vehicle_type,
                                                           double latitude,
                                                           double longitude);

// The most reloads on a route. NCFRS_NONE is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_reloads(ncfrs_day *day, size_t vehicle_type, size_t reloads);

// How long a reload takes.
ncfrs_status ncfrs_day_set_vehicle_loading_time(ncfrs_day *day, size_t vehicle_type, double time);

// The city's profile whose matrices it drives by; with none, the city's own serve. In C, NULL is
// none.
ncfrs_status ncfrs_day_set_vehicle_profile(ncfrs_day *day,
                                           size_t vehicle_type,
                                           const char *profile);

// Divides its driving times. The default is 1.
ncfrs_status ncfrs_day_set_vehicle_speed_factor(ncfrs_day *day, size_t vehicle_type, double factor);

// The most driving on a route. INFINITY is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_driving_time(ncfrs_day *day,
                                                    size_t vehicle_type,
                                                    double time);

// The cost of a unit of driving alone.
ncfrs_status ncfrs_day_set_vehicle_cost_per_driving_time(ncfrs_day *day,
                                                         size_t vehicle_type,
                                                         double cost);

// The cost of a unit of setup and service.
ncfrs_status ncfrs_day_set_vehicle_cost_per_service_time(ncfrs_day *day,
                                                         size_t vehicle_type,
                                                         double cost);

// `after`: The route duration beyond which overtime is paid. INFINITY is no limit. `cost`: What a
// unit of overtime costs, on top of `cost_per_time`.
ncfrs_status ncfrs_day_set_vehicle_overtime(ncfrs_day *day,
                                            size_t vehicle_type,
                                            double after,
                                            double cost);

// Adds one to the vehicle type's `rests`. Its rules on rests, beside `rest_after`. One pause
// serves every rule that it is long enough for. `after`: The most driving or work between two such
// pauses. `counts`: What is counted. Work is driving, service, setup and loading. It is "driving"
// or "work". `duration`: How long the pause lasts at least.
ncfrs_status ncfrs_day_add_vehicle_rest(ncfrs_day *day,
                                        size_t vehicle_type,
                                        double after,
                                        const char *counts,
                                        double duration);

// Adds one to the vehicle type's `shifts`. In place of `shift`: several, in order. A vehicle may
// drive a route in each, whose loads, limits and fixed cost start anew. `end` may be INFINITY.
ncfrs_status ncfrs_day_add_vehicle_shift(ncfrs_day *day,
                                         size_t vehicle_type,
                                         double start,
                                         double end);

// The most that the durations of one vehicle's routes in all its `shifts` may add up to. INFINITY
// is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_total_duration(ncfrs_day *day,
                                                      size_t vehicle_type,
                                                      double duration);

// The most that one vehicle may drive in all its `shifts`. INFINITY is no limit.
ncfrs_status ncfrs_day_set_vehicle_max_total_driving_time(ncfrs_day *day,
                                                          size_t vehicle_type,
                                                          double driving);

// Whether a route begins with its `loading_time`, which then counts towards its duration.
ncfrs_status ncfrs_day_set_vehicle_loads_at_start(ncfrs_day *day, size_t vehicle_type, bool loads);

// Adds one to the vehicle type's `reload_windows`. The opening hours of its reload places. A place
// that has none is always open. `place`: An index into the vehicle type's reload places, counted
// from 0. `start`: When the place opens. `end`: When it closes, or infinity.
ncfrs_status ncfrs_day_add_vehicle_reload_window(ncfrs_day *day,
                                                 size_t vehicle_type,
                                                 size_t place,
                                                 double start,
                                                 double end);

// Whether each of its vehicles has a route, in each of its shifts. It needs a `count`.
ncfrs_status ncfrs_day_set_vehicle_must_be_used(ncfrs_day *day, size_t vehicle_type, bool must);

// The fewest stops on a route. A vehicle may still have none, unless it `must_be_used`.
ncfrs_status ncfrs_day_set_vehicle_min_stops(ncfrs_day *day, size_t vehicle_type, size_t stops);

// Whether a route whose last trip collected must unload at one of its `reload_places` before it
// ends. That does not count towards `max_reloads`.
ncfrs_status ncfrs_day_set_vehicle_must_unload(ncfrs_day *day, size_t vehicle_type, bool must);

// How many vehicles can load at its start at once, as their routes begin. Types that have docks
// and the same start share them. It needs `loads_at_start`. NCFRS_NONE is no limit.
ncfrs_status ncfrs_day_set_vehicle_docks(ncfrs_day *day, size_t vehicle_type, size_t docks);

// Adds one to the break's `windows`. The break starts in one of these or, with none, at any time.
// `end` may be INFINITY.
ncfrs_status ncfrs_day_add_break_window(ncfrs_day *day,
                                        size_t vehicle_type,
                                        size_t index,
                                        double start,
                                        double end);

// The most that may be on board during the break; dimensions left off the end have no limit.
ncfrs_status ncfrs_day_set_break_max_load(ncfrs_day *day,
                                          size_t vehicle_type,
                                          size_t index,
                                          const double *max_load,
                                          size_t count);

// Whether only a route that is out for all of its windows takes it: one that leaves before the
// first opens, and ends after the last closes.
ncfrs_status ncfrs_day_set_break_only_if_out(ncfrs_day *day,
                                             size_t vehicle_type,
                                             size_t index,
                                             bool only_if_out);

// Where it is taken; with none, wherever the vehicle is. A route has at most one such break.
ncfrs_status ncfrs_day_set_break_place(ncfrs_day *day,
                                       size_t vehicle_type,
                                       size_t index,
                                       size_t location);

// The same, by the location's id.
ncfrs_status ncfrs_day_set_break_place_at_id(ncfrs_day *day,
                                             size_t vehicle_type,
                                             size_t index,
                                             const char *location_id);

// The same, at a position in the plane.
ncfrs_status ncfrs_day_set_break_place_at_point(ncfrs_day *day,
                                                size_t vehicle_type,
                                                size_t index,
                                                double x,
                                                double y);

// The same, at a position on the Earth.
ncfrs_status ncfrs_day_set_break_place_at_lat_lon(ncfrs_day *day,
                                                  size_t vehicle_type,
                                                  size_t index,
                                                  double latitude,
                                                  double longitude);

// The defaults. Free them with ncfrs_options_free.
ncfrs_options *ncfrs_options_new(void);

// Wall time for the whole call; INFINITY is no limit. The default is 1 s up to 1,000 stops, then
// 1 ms a stop up to 2 minutes; with an iteration limit it is no limit.
ncfrs_status ncfrs_options_set_time_limit(ncfrs_options *options, double seconds);

// Search steps. With this and no time limit, the same seed and thread count give the same plan.
ncfrs_status ncfrs_options_set_iterations(ncfrs_options *options, uint64_t iterations);

// Searches in cycles of this length, and stops after the first that brings no better plan.
ncfrs_status ncfrs_options_set_patience(ncfrs_options *options, double seconds);

// Threads for one solve or batch; 0 is one for each core. The default is 1: the caller's own.
ncfrs_status ncfrs_options_set_threads(ncfrs_options *options, size_t threads);

// Seeds the random choices. The default is 0.
ncfrs_status ncfrs_options_set_seed(ncfrs_options *options, uint64_t seed);

// The default is NCFRS_MODE_REFINE.
ncfrs_status ncfrs_options_set_mode(ncfrs_options *options, ncfrs_mode mode);

// The default is NCFRS_START_AUTO.
ncfrs_status ncfrs_options_set_start(ncfrs_options *options, ncfrs_start start);

// The default is NCFRS_DECODER_ROUND.
ncfrs_status ncfrs_options_set_decoder(ncfrs_options *options, ncfrs_decoder decoder);

// How many draws of seeds the network decodes. The default is 1.
ncfrs_status ncfrs_options_set_samples(ncfrs_options *options, size_t samples);

// Decodes one choice of seeds, in place of the shortest of several. A solve then refuses more than
// one sample. The default is false.
ncfrs_status ncfrs_options_set_single_decode(ncfrs_options *options, bool single);

// In a city with habits: from 0 for cost alone to 1 for habit alone. The default is 0.5.
ncfrs_status ncfrs_options_set_habit_weight(ncfrs_options *options, double weight);

// Starts from a copy of an earlier plan, or with NULL from none. Stops that the day no longer has
// are dropped, and new ones inserted.
ncfrs_status ncfrs_options_set_initial(ncfrs_options *options, const ncfrs_draft *draft);

// Lets `token` end the solves that use these options; NULL sets none. The options share the
// token, so either may be freed first.
ncfrs_status ncfrs_options_set_cancel_token(ncfrs_options *options,
                                            const ncfrs_cancel_token *token);

// Has `callback`, which may be NULL, called with `context`. Its time counts towards the limit.
ncfrs_status ncfrs_options_set_progress(ncfrs_options *options,
                                        ncfrs_progress_callback callback,
                                        void *context);

// Has `callback`, which may be NULL, called with `context` and the best plans so far. Its time counts
// towards the limit.
ncfrs_status ncfrs_options_set_plan_callback(ncfrs_options *options,
                                             ncfrs_plan_callback callback,
                                             void *context);

// Frees options.
void ncfrs_options_free(ncfrs_options *options);

// A token that is not cancelled. Free it with ncfrs_cancel_token_free.
ncfrs_cancel_token *ncfrs_cancel_token_new(void);

// Makes every solve that holds the token return its best plan so far. Any thread may call this,
// and so may a signal handler.
void ncfrs_cancel_token_cancel(const ncfrs_cancel_token *token);

// Whether the token was cancelled.
bool ncfrs_cancel_token_is_cancelled(const ncfrs_cancel_token *token);

// Frees a token, without cancelling it.
void ncfrs_cancel_token_free(ncfrs_cancel_token *token);

// Plans one day. Stops that cannot be served are part of the plan, not a failure; so is the best
// plan of a cancelled solve. `options` may be NULL. Free the plan with ncfrs_plan_free.
ncfrs_status ncfrs_solve(const ncfrs_city *city,
                         const ncfrs_day *day,
                         const ncfrs_options *options,
                         ncfrs_plan **plan,
                         ncfrs_error **error);

// Plans `count` days, each on one of the options' threads and with the time limit to itself.
// It reports no progress and takes no initial plan.
//
// For each day it sets either `plans[i]` or `errors[i]`, and the other to NULL; free them all.
// `options` and `errors` may be NULL. It returns the status of the first day that failed.
ncfrs_status ncfrs_solve_batch(const ncfrs_city *city,
                               const ncfrs_day *const *days,
                               size_t count,
                               const ncfrs_options *options,
                               ncfrs_plan **plans,
                               ncfrs_error **errors);

// The sum of the routes' costs, the prizes missed and the cost of imbalance.
double ncfrs_plan_cost(const ncfrs_plan *plan);

// The prizes of the optional stops left out.
double ncfrs_plan_missed_prizes(const ncfrs_plan *plan);

// What the unevenness of the routes costs.
double ncfrs_plan_imbalance_cost(const ncfrs_plan *plan);

// The sum of the routes' distances.
double ncfrs_plan_distance(const ncfrs_plan *plan);

// The sum of the routes' durations.
double ncfrs_plan_duration(const ncfrs_plan *plan);

// False for a city in latitude and longitude with neither durations nor a speed.
// Every time and duration in the plan is then 0.
bool ncfrs_plan_has_times(const ncfrs_plan *plan);

// The number of vehicles used.
size_t ncfrs_plan_route_count(const ncfrs_plan *plan);

// A route, or NULL past the last.
const ncfrs_route *ncfrs_plan_route(const ncfrs_plan *plan, size_t route);

// A route's stop in driving order, or NULL past the last.
const ncfrs_visit *ncfrs_plan_visit(const ncfrs_plan *plan, size_t route, size_t position);

// One of all the things that a route's vehicle does, from its start to its end, or NULL past the
// last.
const ncfrs_step *ncfrs_plan_step(const ncfrs_plan *plan, size_t route, size_t position);

// The number of stops left out.
size_t ncfrs_plan_unserved_count(const ncfrs_plan *plan);

// A stop that was left out, in the day's order, or NULL past the last.
const ncfrs_unserved *ncfrs_plan_unserved(const ncfrs_plan *plan, size_t index);

// The number of warnings.
size_t ncfrs_plan_warning_count(const ncfrs_plan *plan);

// Something that looks wrong in the input or could not be done as asked, or NULL past the last.
const char *ncfrs_plan_warning(const ncfrs_plan *plan, size_t index);

// What made the plan.
const ncfrs_stats *ncfrs_plan_stats(const ncfrs_plan *plan);

// A stage of the solve, in the order in which they first ran, or NULL past the last.
const ncfrs_stage *ncfrs_plan_stage(const ncfrs_plan *plan, size_t index);

// Writes the plan, whole or not at all, in the form that the path's ending names:
// .json, .csv, .geojson, .sol, .html or .vroom.json.
ncfrs_status ncfrs_plan_write(const ncfrs_plan *plan, const char *path, ncfrs_error **error);

// What ncfrs_plan_write would write, as a string. Free it with ncfrs_text_free.
ncfrs_status ncfrs_plan_to_text(const ncfrs_plan *plan,
                                ncfrs_format format,
                                char **text,
                                ncfrs_error **error);

// Frees a string from ncfrs_plan_to_text or a function that writes JSON. It must still have its length.
void ncfrs_text_free(char *text);

// Frees a plan, and with it all that was read from it.
void ncfrs_plan_free(ncfrs_plan *plan);

// A draft with no routes. Free it with ncfrs_draft_free.
ncfrs_draft *ncfrs_draft_new(void);

// A copy that changes on its own, or NULL for NULL. Free it with ncfrs_draft_free.
ncfrs_draft *ncfrs_draft_copy(const ncfrs_draft *draft);

// A plan's routes, or NULL for NULL. Free the draft with ncfrs_draft_free.
ncfrs_draft *ncfrs_draft_from_plan(const ncfrs_plan *plan);

// Reads a plan for `day` that was written as JSON, CSV or .sol. Free the draft with
// ncfrs_draft_free.
ncfrs_status ncfrs_read_draft(const ncfrs_day *day,
                              const char *path,
                              ncfrs_draft **draft,
                              ncfrs_error **error);

// The same, from a string.
ncfrs_status ncfrs_parse_draft(const ncfrs_day *day,
                               const char *text,
                               ncfrs_draft **draft,
                               ncfrs_error **error);

// Adds an empty route, and returns its index. `vehicle` and `vehicle_type_id` may be NULL, but in
// a mixed fleet one of them must tell the type.
size_t ncfrs_draft_add_route(ncfrs_draft *draft,
                             const char *vehicle,
                             const char *vehicle_type_id);

// Appends a stop to a route. Stops that share an id are taken in the day's order.
ncfrs_status ncfrs_draft_add_stop(ncfrs_draft *draft, size_t route, const char *id);

// Appends a reload to a route, at the reload place of this index in its vehicle's type.
ncfrs_status ncfrs_draft_add_reload(ncfrs_draft *draft, size_t route, size_t place);

// Puts a route in the shift of this index in its vehicle's type. With NCFRS_NONE, as at first, it
// gets the free shift that suits it best.
ncfrs_status ncfrs_draft_set_shift(ncfrs_draft *draft, size_t route, size_t shift);

// Admits to leaving a stop out.
ncfrs_status ncfrs_draft_add_unserved(ncfrs_draft *draft, const char *id);

// Claims a cost, for ncfrs_check to verify; NAN claims none.
ncfrs_status ncfrs_draft_set_cost(ncfrs_draft *draft, double cost);

// Checks a draft against every rule of the day, and works out its loads, times and cost.
// NCFRS_ERROR_INVALID_PLAN comes with a list of the faults. Free the plan with ncfrs_plan_free.
ncfrs_status ncfrs_check(const ncfrs_city *city,
                         const ncfrs_day *day,
                         const ncfrs_draft *draft,
                         ncfrs_plan **plan,
                         ncfrs_error **error);

// Frees a draft.
void ncfrs_draft_free(ncfrs_draft *draft);

// The schedule of any draft, valid or not, with every violation and the obstacles to each stop
// that it leaves out. Free the plan with ncfrs_plan_free.
ncfrs_status ncfrs_evaluate(const ncfrs_city *city,
                            const ncfrs_day *day,
                            const ncfrs_draft *draft,
                            ncfrs_plan **plan,
                            ncfrs_error **error);

// A rule that the plan breaks, or NULL past the last. Only ncfrs_evaluate gives a plan that has any.
const ncfrs_violation *ncfrs_plan_violation(const ncfrs_plan *plan,
                                            size_t index);

// What a vehicle's best place for an unserved stop would break, or NULL past the last. `unserved`
// counts as in ncfrs_plan_unserved. Only ncfrs_evaluate works these out.
const ncfrs_violation *ncfrs_plan_obstacle(const ncfrs_plan *plan, size_t unserved, size_t index);

// A way in which the plan differs from the day's earlier one, or NULL past the last.
const ncfrs_change *ncfrs_plan_change(const ncfrs_plan *plan, size_t index);

// How familiar the plan is, or NULL if it was not solved in a city with habits.
const ncfrs_familiarity *ncfrs_plan_familiarity(const ncfrs_plan *plan);

// A regular stop that has moved `from` its usual driver `to` another, or NULL past the last.
const ncfrs_change *ncfrs_plan_off_usual_driver(const ncfrs_plan *plan, size_t index);

// Gives the day a copy of its earlier plan: a solve starts from it, and lists what changed. The
// calls below say how much of it holds. NULL takes it away, and with it all that they said.
ncfrs_status ncfrs_day_set_earlier_plan(ncfrs_day *day, const ncfrs_draft *draft);

// Puts prices on moving a stop to another vehicle, and on each unit of time by which its arrival
// moves. NAN is a default that suits the day. They are not part of a plan's cost.
ncfrs_status ncfrs_day_set_stable(ncfrs_day *day,
                                  double cost_per_move,
                                  double cost_per_arrival_change);

// Keeps the stop of this index on its vehicle.
ncfrs_status ncfrs_day_lock_stop(ncfrs_day *day, size_t stop);

// Keeps the first `count` stops of a vehicle's route as they are.
ncfrs_status ncfrs_day_lock_first(ncfrs_day *day, const char *vehicle, size_t count);

// Keeps a vehicle's whole route as it is.
ncfrs_status ncfrs_day_freeze(ncfrs_day *day, const char *vehicle);

// Sets the time. Vehicles that have left go on from where they are, with what is on board. With
// `on_schedule`, each has kept to the earlier plan until now, or until its first stop that is
// marked as done.
ncfrs_status ncfrs_day_set_now(ncfrs_day *day, double time, bool on_schedule);

// Marks the stop of this index as served. `left_at` is when the vehicle left it, or NAN for as
// planned.
ncfrs_status ncfrs_day_add_done(ncfrs_day *day, size_t stop, double left_at);

// Marks a vehicle as serving nothing more. The goods of its open stops are loaded anew at a depot.
ncfrs_status ncfrs_day_add_broken_down(ncfrs_day *day, const char *vehicle);

// Takes the stop of this id out of the day, with the other end of its shipment and the locks and
// reports that name either. Later stops move up.
ncfrs_status ncfrs_day_remove_stop(ncfrs_day *day, const char *id);

// Keeps the stop of this id on its vehicle.
ncfrs_status ncfrs_day_lock_stop_id(ncfrs_day *day, const char *id);

// Marks the stop of this id as served. `left_at` is when the vehicle left it, or NAN for as
// planned. `vehicle` is NULL for the one that was planned.
ncfrs_status ncfrs_day_report_done(ncfrs_day *day,
                                   const char *id,
                                   double left_at,
                                   const char *vehicle);

// The same for a stop that could not be served. Its goods stay on board, and it is tried again
// only if it has a window that opens later.
ncfrs_status ncfrs_day_report_failed(ncfrs_day *day,
                                     const char *id,
                                     double left_at,
                                     const char *vehicle);

// Says that a vehicle is now at this location. From there it may be sent anywhere.
ncfrs_status ncfrs_day_report_position(ncfrs_day *day, const char *vehicle, size_t location);

// The same, at the location that has this id.
ncfrs_status ncfrs_day_report_position_at_id(ncfrs_day *day,
                                             const char *vehicle,
                                             const char *location_id);

// The same, at any point. In a city with a matrix, the legs from there are estimated with a
// warning, unless ncfrs_day_report_legs gives them.
ncfrs_status ncfrs_day_report_position_at_point(ncfrs_day *day,
                                                const char *vehicle,
                                                double x,
                                                double y);

// The same, on the Earth.
ncfrs_status ncfrs_day_report_position_at_lat_lon(ncfrs_day *day,
                                                  const char *vehicle,
                                                  double latitude,
                                                  double longitude);

// Gives the legs from a vehicle's position to each of the city's `count` locations. Either array
// may be NULL.
ncfrs_status ncfrs_day_report_legs(ncfrs_day *day,
                                   const char *vehicle,
                                   const double *distances,
                                   const double *durations,
                                   size_t count);

// Says that a vehicle is still at its start, whatever was planned.
ncfrs_status ncfrs_day_report_not_left(ncfrs_day *day, const char *vehicle);

// Says that a vehicle cannot go on before this time.
ncfrs_status ncfrs_day_report_delay(ncfrs_day *day, const char *vehicle, double until);

// Prepares a draft, which must break no rule. Free the quoter with ncfrs_quoter_free.
ncfrs_status ncfrs_quoter_new(const ncfrs_city *city,
                              const ncfrs_day *day,
                              const ncfrs_draft *draft,
                              ncfrs_quoter **quoter,
                              ncfrs_error **error);

// The cheapest `count` places for an order, or as many as there are. The order is a day with one
// stop or one shipment, and needs no vehicles. Free the answers with ncfrs_quotes_free.
ncfrs_status ncfrs_quoter_quote(const ncfrs_quoter *quoter,
                                const ncfrs_day *order,
                                size_t count,
                                ncfrs_quotes **quotes,
                                ncfrs_error **error);

// One answer for each of `count` candidate windows of the order's stop or delivery: its cheapest
// place, if it can be offered. Free the answers with ncfrs_quotes_free.
ncfrs_status ncfrs_quoter_quote_windows(const ncfrs_quoter *quoter,
                                        const ncfrs_day *order,
                                        const double *starts,
                                        const double *ends,
                                        size_t count,
                                        ncfrs_quotes **quotes,
                                        ncfrs_error **error);

// The number of answers.
size_t ncfrs_quotes_count(const ncfrs_quotes *quotes);

// An answer; NULL for a window that cannot be offered, and past the last.
const ncfrs_quote *ncfrs_quotes_get(const ncfrs_quotes *quotes, size_t index);

// Adds the order to the quoter's day and plan, in the place of one answer. If that vehicle has got
// another order since, it changes nothing and gives NCFRS_ERROR_INVALID_PLAN: quote again.
ncfrs_status ncfrs_quoter_accept(const ncfrs_quoter *quoter,
                                 const ncfrs_quotes *quotes,
                                 size_t index,
                                 ncfrs_error **error);

// The day and its plan, with every order that was accepted. New stops come last. Free both.
ncfrs_status ncfrs_quoter_snapshot(const ncfrs_quoter *quoter,
                                   ncfrs_day **day,
                                   ncfrs_plan **plan,
                                   ncfrs_error **error);

// Frees the answers for an order.
void ncfrs_quotes_free(ncfrs_quotes *quotes);

// Frees a quoter.
void ncfrs_quoter_free(ncfrs_quoter *quoter);

// Makes a city in which every solve, check and quote keeps to `rule` too, in place of any rule that
// `city` has. The two share their matrices and their model. `release` may be NULL. It is called
// once with `context`: when the new city and all its plans and quoters are freed, or else when this
// call fails. Free the new city with ncfrs_city_free.
ncfrs_status ncfrs_city_with_rule(const ncfrs_city *city,
                                  ncfrs_rule rule,
                                  void *context,
                                  ncfrs_release release,
                                  ncfrs_city **ruled,
                                  ncfrs_error **error);

// The route. Its `vehicle` is "", since only the type is known while routes are searched.
const ncfrs_route *ncfrs_candidate_route(const ncfrs_candidate *candidate);

// Its stop in driving order, or NULL past the last.
const ncfrs_visit *ncfrs_candidate_visit(const ncfrs_candidate *candidate, size_t position);

// One of all the things that its vehicle does, or NULL past the last.
const ncfrs_step *ncfrs_candidate_step(const ncfrs_candidate *candidate, size_t position);

// Makes the call that asked fail with NCFRS_ERROR_INVALID_INPUT and this message, whatever the rule
// then returns. It returns NAN, so that a rule can end with it.
double ncfrs_candidate_fail(const ncfrs_candidate *candidate, const char *message);

// Learns from `count` past days of a city, each with its date and with the plan that was driven on it.
// A plan may break any rule, and may repeat or lack stops. The days are added to the `earlier` habits,
// which may be NULL, in place of any of their dates. Free the habits with ncfrs_habits_free.
ncfrs_status ncfrs_learn(const ncfrs_city *city,
                         const ncfrs_day *const *days,
                         const ncfrs_draft *const *plans,
                         size_t count,
                         const ncfrs_habits *earlier,
                         ncfrs_habits **habits,
                         ncfrs_error **error);

// The same from a folder, or from one file: each NAME.json, .csv or .xlsx beside a NAME.plan.json or
// NAME.plan.csv. A day's date is its own, or else the one in its file's name. `options` may be NULL; its
// file option "habits" names the earlier ones.
ncfrs_status ncfrs_learn_files(const char *path,
                               const ncfrs_load_options *options,
                               ncfrs_habits **habits,
                               ncfrs_error **error);

// Reads what ncfrs_habits_save wrote. Free the habits with ncfrs_habits_free.
ncfrs_status ncfrs_habits_load(const char *path, ncfrs_habits **habits, ncfrs_error **error);

// Writes the habits as versioned JSON, whole or not at all.
ncfrs_status ncfrs_habits_save(const ncfrs_habits *habits, const char *path, ncfrs_error **error);

// What ncfrs_habits_save would write. Free the string with ncfrs_text_free.
ncfrs_status ncfrs_habits_to_json(const ncfrs_habits *habits, char **json, ncfrs_error **error);

// Reads `size` bytes from ncfrs_habits_to_json. Free the habits with ncfrs_habits_free.
ncfrs_status ncfrs_habits_from_json(const void *json,
                                    size_t size,
                                    ncfrs_habits **habits,
                                    ncfrs_error **error);

// What was learnt, what was passed over and how the methods did, as lines for a person. Free the
// string with ncfrs_text_free.
ncfrs_status ncfrs_habits_report(const ncfrs_habits *habits, char **text, ncfrs_error **error);

// How many past days the habits hold.
size_t ncfrs_habits_day_count(const ncfrs_habits *habits);

// Makes a city whose solves keep to `habits`, in place of any that `city` has. The two share their
// matrices and their model. The habits may be freed at once. Free the new city with ncfrs_city_free.
ncfrs_status ncfrs_city_with_habits(const ncfrs_city *city,
                                    const ncfrs_habits *habits,
                                    ncfrs_city **familiar,
                                    ncfrs_error **error);

// Frees habits.
void ncfrs_habits_free(ncfrs_habits *habits);

// The day as versioned JSON, without loss. Free the string with ncfrs_text_free.
ncfrs_status ncfrs_day_to_json(const ncfrs_day *day, char **json, ncfrs_error **error);

// Reads `size` bytes from ncfrs_day_to_json, or a JSON day with no matrix or rounding of its own.
// Free the day with ncfrs_day_free.
ncfrs_status ncfrs_day_from_json(const void *json,
                                 size_t size,
                                 ncfrs_day **day,
                                 ncfrs_error **error);

// The JSON plan with its day inside, without loss. Free the string with ncfrs_text_free.
ncfrs_status ncfrs_plan_to_json(const ncfrs_plan *plan, char **json, ncfrs_error **error);

// Reads `size` bytes of a JSON plan of any release, and checks nothing against a day. `city` may
// be NULL; ncfrs_plan_write and ncfrs_plan_to_text need it, and the day that ncfrs_plan_to_json
// puts inside. Free the plan with ncfrs_plan_free.
ncfrs_status ncfrs_plan_from_json(const ncfrs_city *city,
                                  const void *json,
                                  size_t size,
                                  ncfrs_plan **plan,
                                  ncfrs_error **error);

// A copy of the day that a plan was made for, or NULL for NULL. Free it with ncfrs_day_free.
ncfrs_day *ncfrs_day_from_plan(const ncfrs_plan *plan);

// The options as versioned JSON, all but the cancel token and the callback. NULL is the defaults.
// Free the string with ncfrs_text_free.
ncfrs_status ncfrs_options_to_json(const ncfrs_options *options,
                                   char **json,
                                   ncfrs_error **error);

// Reads `size` bytes from ncfrs_options_to_json. Free the options with ncfrs_options_free.
ncfrs_status ncfrs_options_from_json(const void *json,
                                     size_t size,
                                     ncfrs_options **options,
                                     ncfrs_error **error);

// The time limit in seconds, or NAN if none is set.
double ncfrs_options_time_limit(const ncfrs_options *options);

// Whether an iteration limit is set.
bool ncfrs_options_has_iterations(const ncfrs_options *options);

// The iteration limit, or UINT64_MAX if none is set.
uint64_t ncfrs_options_iterations(const ncfrs_options *options);

// The patience in seconds, or NAN if none is set.
double ncfrs_options_patience(const ncfrs_options *options);

// The threads.
size_t ncfrs_options_threads(const ncfrs_options *options);

// The seed.
uint64_t ncfrs_options_seed(const ncfrs_options *options);

// The mode.
ncfrs_mode ncfrs_options_mode(const ncfrs_options *options);

// The start.
ncfrs_start ncfrs_options_start(const ncfrs_options *options);

// The decoder.
ncfrs_decoder ncfrs_options_decoder(const ncfrs_options *options);

// The samples.
size_t ncfrs_options_samples(const ncfrs_options *options);

// Whether the network decodes only once.
bool ncfrs_options_single_decode(const ncfrs_options *options);

// The weight of habits.
double ncfrs_options_habit_weight(const ncfrs_options *options);

// A copy of the initial plan, or NULL if none is set. Free it with ncfrs_draft_free.
ncfrs_draft *ncfrs_draft_from_options(const ncfrs_options *options);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* NCFRS_H */
