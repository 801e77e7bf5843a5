// A small transport system. It loads its city once, routes several days from several threads,
// plays a dispatcher's day, shows progress, and cancels one solve. Distances are kilometres and
// times are minutes.
//
//     cmake -S . -B build -DCMAKE_PREFIX_PATH=/where/you/unpacked/ncfrs
//     cmake --build build && build/transport_system

#include <cmath>
#include <cstdio>
#include <future>
#include <ncfrs.hpp>
#include <random>

using namespace std::chrono_literals;

namespace {

constexpr double hour = 60;

// The depot, and 300 customers around it.
std::vector<ncfrs::Point> addresses() {
  std::mt19937 random(1);
  std::normal_distribution<double> kilometres(0, 8);
  std::vector<ncfrs::Point> points{{0, 0}};
  while (points.size() <= 300) points.push_back({kilometres(random), kilometres(random)});
  return points;
}

// Stands in for a routing service: the roads from one point to each of some others.
std::vector<double> roads(ncfrs::Point from, const std::vector<ncfrs::Point> &others) {
  std::vector<double> kilometres;
  for (const auto &to : others)
    kilometres.push_back(1.2 * std::hypot(to.x - from.x, to.y - from.y));
  return kilometres;
}

// City::load would read all this from a file.
ncfrs::City load_city() {
  const auto points = addresses();
  std::vector<double> matrix;
  for (const auto &from : points) {
    for (const double leg : roads(from, points)) matrix.push_back(leg);
  }
  return ncfrs::CityBuilder().points(points).distances(matrix).build();
}

// About a third of the customers order on any day.
ncfrs::Day orders(const ncfrs::City &city, unsigned date) {
  std::mt19937 random(date);
  ncfrs::Day day;
  for (std::size_t customer = 1; customer < city.location_count(); ++customer) {
    const auto kilograms = static_cast<double>(20 + random() % 100);
    if (random() % 3 == 0) day.add_stop("C" + std::to_string(customer), customer, kilograms);
  }
  return day;
}

// Capacity is the only rule, so the network and savings compete for the first plan.
ncfrs::Day parcel_day(const ncfrs::City &city, unsigned date) {
  ncfrs::Day day = orders(city, date);
  day.add_vehicle_type("van", 900);
  return day;
}

// Vans at two depots, lorry drivers who take lunch, and customers who return empties and take
// deliveries in the morning or in the afternoon.
ncfrs::Day grocery_day(const ncfrs::City &city, unsigned date) {
  ncfrs::Day day = orders(city, date);
  day.set_speed(40 / hour);
  day.add_vehicle_type("van", 700).count(8).fixed_cost(40).shift(7 * hour, 17 * hour);
  const ncfrs::Point east = addresses().at(1);
  day.add_vehicle_type("east", 700).count(3).fixed_cost(40).start_at(east).end_at(east);
  day.add_vehicle_type("lorry", 1800)
      .count(2)
      .fixed_cost(90)
      .cost_per_distance(1.4)
      .shift(6 * hour, 16 * hour)
      .add_break("lunch", 11 * hour, 13 * hour, 45);
  for (std::size_t stop = 0; stop < day.stop_count(); ++stop) {
    const double opens = (stop % 2 == 0 ? 8 : 12) * hour;
    day.stop(stop).window(opens, opens + 3 * hour).service_time(6);
    if (stop % 5 == 0) day.stop(stop).pickup({30});
  }
  return day;
}

std::future<ncfrs::Plan> solve_aside(ncfrs::City city, ncfrs::Day day, ncfrs::Options options) {
  return std::async(std::launch::async, [=] { return city.solve(day, options); });
}

void summarise(const char *name, const ncfrs::Plan &plan) {
  const char *const starts[] = {"network", "savings", "initial", "insertion"};
  std::printf("%s: %zu routes, %.0f km, %zu unserved, %s start%s\n", name, plan.routes.size(),
              plan.distance, plan.unserved.size(), starts[static_cast<int>(plan.stats.start)],
              plan.stats.stopped_by == ncfrs::StopCause::cancelled ? ", cancelled" : "");
  for (const auto &left : plan.unserved)
    std::printf("  %s: %s\n", left.id.c_str(), left.reason.c_str());
}

void print_timetable(const ncfrs::Plan &plan, std::size_t index) {
  const ncfrs::Route &route = plan.routes[index];
  std::printf("  %s carries up to %.0f kg:", route.vehicle.c_str(), route.load[0]);
  auto visit = route.visits.begin();
  for (const ncfrs::Step &step : plan.steps(index)) {
    const char *other = step.kind == ncfrs::StepKind::pause ? "break" : "depot";
    const char *name = step.kind == ncfrs::StepKind::stop ? (visit++)->id.c_str() : other;
    const auto minute = static_cast<int>(step.arrival + step.waiting);
    std::printf(" %s %02d:%02d", name, minute / 60, minute % 60);
  }
  std::printf("\n");
}

// The dispatcher drags every stop onto one van, and learns what that would break.
void try_one_van(const ncfrs::City &city, const ncfrs::Day &day, const ncfrs::Plan &plan) {
  std::vector<std::string> ids;
  for (const auto &route : plan.routes) {
    for (const auto &visit : route.visits) ids.push_back(visit.id);
  }
  const auto violations = city.evaluate(day, ncfrs::Draft().add_route(ids, "van-1")).violations();
  std::printf("One van: %zu violations; %s\n", violations.size(), violations.at(0).message.c_str());
}

// At ten one van has broken down, and another is stuck in traffic beside its first stop. All else
// has gone as planned.
ncfrs::Plan plan_again(const ncfrs::City &city, ncfrs::Day &day, const ncfrs::Plan &morning) {
  const ncfrs::Route &stuck = morning.routes.at(1);
  const auto customer = std::stoul(stuck.visits.at(0).id.substr(1));
  const ncfrs::Point jam{addresses().at(customer).x + 0.5, addresses().at(customer).y};
  ncfrs::Replan(day, morning)
      .now(10 * hour, true)
      .broken_down(morning.routes.at(0).vehicle)
      .at(stuck.vehicle, jam)
      .legs(stuck.vehicle, roads(jam, addresses()))
      .delayed(stuck.vehicle, 10.5 * hour)
      .stable();
  ncfrs::Options options;
  options.iterations = 3'000;
  const ncfrs::Plan at_ten = city.solve(day, options);
  summarise("At ten", at_ten);
  for (const ncfrs::Change &change : at_ten.changes()) {
    if (change.kind != ncfrs::ChangeKind::moved) continue;
    std::printf("  %s goes from %s to %s\n", change.id.c_str(), change.from.c_str(),
                change.to.c_str());
  }
  return at_ten;
}

// Then a new customer asks for a slot. The city grows by one row and one column.
void offer_slots(const ncfrs::City &city, const ncfrs::Day &day, const ncfrs::Plan &at_ten) {
  const ncfrs::Point home{3, -2};
  const auto legs = roads(home, addresses());
  const auto grown =
      city.with_locations(ncfrs::NewLocations().add().at(home).distances(legs, legs));
  const ncfrs::Quoter quoter(grown, day, at_ten);
  ncfrs::Day order;
  order.add_stop_at("new", home, 60).service_time(6);
  const std::vector<std::pair<double, double>> slots{
      {9 * hour, 10 * hour}, {12 * hour, 13 * hour}, {14 * hour, 15 * hour}};
  const auto quotes = quoter.quote_windows(order, slots);
  for (std::size_t at = 0; at < slots.size(); ++at) {
    std::printf("  From %.0f:00: ", slots[at].first / hour);
    if (quotes[at]) {
      std::printf("%.2f more, with %s\n", quotes[at]->extra_cost, quotes[at]->vehicle.c_str());
    } else {
      std::printf("not free\n");
    }
  }
  quoter.accept(quotes.back().value());
  std::printf("  With the order, the day costs %.2f\n", quoter.snapshot().second.cost);
}

// A long search that the dispatcher ends from another thread, keeping its best plan so far.
ncfrs::Plan solve_until_cancelled(const ncfrs::City &city, const ncfrs::Day &day) {
  const ncfrs::CancelToken stop_button;
  ncfrs::Options options;
  options.time_limit = 10min;
  options.cancel_token = stop_button;
  options.on_progress = [](const ncfrs::Progress &best) {
    std::printf("  %.2f s: %.1f km\n", best.seconds, best.cost);
  };
  auto plan = solve_aside(city, day, options);
  plan.wait_for(500ms);
  stop_button.cancel();
  return plan.get();
}

}  // namespace

int main() try {
  const ncfrs::City city = load_city();
  ncfrs::Options options;
  options.time_limit = 20s;
  options.iterations = 50'000;  // whichever comes first
  auto monday = solve_aside(city, parcel_day(city, 1), options);
  auto wednesday = solve_aside(city, grocery_day(city, 3), options);
  options.start = ncfrs::Start::network;
  auto tuesday = solve_aside(city, parcel_day(city, 2), options);

  summarise("Monday", monday.get());
  summarise("Tuesday", tuesday.get());
  const ncfrs::Plan groceries = wednesday.get();
  summarise("Wednesday", groceries);
  for (std::size_t at = 0; at < groceries.routes.size(); ++at) print_timetable(groceries, at);
  try_one_van(city, grocery_day(city, 3), groceries);
  ncfrs::Day under_way = grocery_day(city, 3);
  const ncfrs::Plan at_ten = plan_again(city, under_way, groceries);
  offer_slots(city, under_way, at_ten);
  summarise("Thursday", solve_until_cancelled(city, parcel_day(city, 4)));
} catch (const ncfrs::Error &error) {
  std::fprintf(stderr, "routing failed: %s\n", error.what());
  return 1;
}
