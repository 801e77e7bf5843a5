// What ncfrs.hpp adds to the C interface: ownership, copies and exceptions.

#include <cmath>
#include <ncfrs.hpp>

#include "expect.h"

namespace {

template <class Work>
ncfrs::Error error_of(Work work) {
  try {
    work();
  } catch (const ncfrs::Error &error) {
    return error;
  }
  EXPECT(!"a failure");
  std::abort();
}

ncfrs::Day line_day() {
  ncfrs::Day day;
  day.add_vehicle_type("van", 10).fixed_cost(100);
  day.add_stop("one", 1, 4);
  day.add_stop_at("two", ncfrs::Point{20, 0}, 5).window(50, 60).service_time(2);
  return day;
}

}  // namespace

int main() {
  const auto city = ncfrs::City::from_points({{0, 0}, {10, 0}});
  ncfrs::Options options;
  options.iterations = 100;
  const ncfrs::Plan plan = ncfrs::City(city).solve(line_day(), options);
  EXPECT(plan.cost == 140 && plan.routes.at(0).visits.size() == 2 && plan.duration == 42);
  EXPECT(plan.to_text(ncfrs::Format::csv).find("two") != std::string::npos);
  EXPECT(city.check(line_day(), ncfrs::Draft::parse(line_day(), plan.to_text())).cost == 140);

  const ncfrs::Day sound = line_day();
  ncfrs::Day broken = sound;
  broken.stop(1).window(60, 50);
  const ncfrs::Error error = error_of([&] { city.solve(broken, options); });
  EXPECT(error.status() == ncfrs::Status::invalid_input && strstr(error.what(), "two"));
  EXPECT(strstr(error_of([] { ncfrs::CityBuilder().distances({0, 1, 2}); }).what(), "square"));
  EXPECT(error_of([&] { city.check(sound, ncfrs::Draft().add_route({"one"})); }).status() ==
         ncfrs::Status::invalid_plan);

  const auto results = city.solve_batch({broken, sound}, options);
  EXPECT(results.at(0).error && !results[0].plan && results.at(1).plan->cost == 140);

  ncfrs::Day trips;
  trips.add_vehicle_type("van", 5).count(1).reload(0).add_break("tea", 5, 5, 1);
  trips.add_stop("one", 1, 4).window(0, 20).pickup({1});
  trips.add_stop("two", 1, 3).release_time(30);
  const auto steps = city.solve(trips, options).steps(0);
  EXPECT(steps.size() == 6 && steps[1].kind == ncfrs::StepKind::pause && steps[3].load[0] == 3);
  EXPECT(city.check(trips, ncfrs::Draft().add_route({"one"}).add_trip(0, {"two"})).cost == 40);

  ncfrs::Day courier;
  courier.add_vehicle_type("bike", 5).no_start().open_route();
  const auto from = courier.add_stop("from", 1, 0);
  courier.add_shipment(from, courier.add_stop("to", 0, 0), {2});
  EXPECT(city.solve(courier, options).cost == 10);

  ncfrs::Day week;
  week.add_vehicle_type("van", 5).add_shift(0, 100).add_shift(200, 300);
  week.add_stop("one", 1, 4);
  EXPECT(city.check(week, ncfrs::Draft().add_route({"one"}).set_shift(0, 1)).shift(0) == 1u);
  EXPECT(!plan.shift(0));

  ncfrs::CityBuilder roads;
  roads.distances({0}).period(0, std::vector<double>{0}).period(15, 0.5).periods_repeat(1000);
  const auto jammed = roads.build().with_locations(
      ncfrs::NewLocations().add().distances({10}, {10}).period_durations(0, {30}, {30}));
  ncfrs::Day rush;
  rush.add_vehicle_type("van", 5).shift(0, 100);
  rush.add_stop("one", 1, 4).window(0, 25);
  // Half of the way takes 15, and the other half 10.
  EXPECT(fabs(jammed.solve(rush, options).routes.at(0).visits.at(0).arrival - 25) < 1e-9);
  rush.add_period(0, 2);
  EXPECT(jammed.solve(rush, options).duration == 10);

  ncfrs::Day later = sound, order;
  ncfrs::Replan(later, plan).lock(0).lock_first(plan.routes[0].vehicle, 1).stable(1, 0);
  EXPECT(city.solve(later, options).changes().empty());
  const auto evaluated = city.evaluate(later, ncfrs::Draft().add_route({"one"}));
  EXPECT(evaluated.violations().at(0).kind == ncfrs::ViolationKind::missing_stop);
  const ncfrs::Quoter quoter(city, sound, plan);
  order.add_stop("new", 1, 0);
  quoter.accept(quoter.quote(order).at(0));
  EXPECT(quoter.snapshot().first.stop_count() == 3 && !quoter.quote_windows(order, {{0, 1}}).at(0));

  const auto tolled = city.with_rule([](const ncfrs::Candidate &candidate) {
    const bool begins_with_two = candidate.route().visits.at(0).id == "two";
    return begins_with_two ? ncfrs::forbidden : static_cast<double>(candidate.steps().size());
  });
  const ncfrs::Plan dearer = tolled.solve(sound, options);
  EXPECT(dearer.cost == 144 && dearer.routes.at(0).visits.at(0).id == "one");
  const auto failing = city.with_rule(
      [](const ncfrs::Candidate &) -> double { throw std::out_of_range("no tariff"); });
  EXPECT(strstr(error_of([&] { failing.solve(sound, options); }).what(), "no tariff"));
  ncfrs::Day mixed = sound;
  mixed.stop(0).goods("food");
  mixed.stop(1).goods("soap");
  ncfrs::CityBuilder strict;
  strict.points({{0, 0}, {10, 0}}).incompatible("food", "soap");
  EXPECT(strict.build().solve(mixed, options).routes.size() == 2);

  ncfrs::Day dated = sound;
  const auto apart = ncfrs::Draft().add_route({"one"}).add_route({"two"});
  dated.set_date("2026-03-02");
  const auto habits = city.learn({{dated, apart}});
  EXPECT(ncfrs::Habits::from_json(habits.to_json()).day_count() == 1 && !plan.familiarity());
  ncfrs::Options loyal = options;
  loyal.habit_weight = 1;
  dated.set_date("2026-03-03");
  const ncfrs::Plan familiar = city.with_habits(habits).solve(dated, loyal);
  EXPECT(familiar.routes.size() == 2 && familiar.familiarity().value().legs == 1);
  EXPECT(ncfrs::Options::from_json(loyal.to_json()).habit_weight == 1);

  options.initial = plan;
  EXPECT(city.solve(sound, options).stats.start == ncfrs::StartUsed::initial);
  EXPECT(plan.search() == ncfrs::SearchUsed::exact);

  std::vector<ncfrs::Plan> so_far;
  options.on_plan = [&](ncfrs::Plan best) { so_far.push_back(std::move(best)); };
  EXPECT(city.solve(sound, options).cost == so_far.at(0).cost);
  options.on_plan = [](const ncfrs::Plan &) { throw ncfrs::Error({}, "no screen"); };
  EXPECT(strcmp(error_of([&] { city.solve(sound, options); }).what(), "no screen") == 0);

  options.on_progress = [](const ncfrs::Progress &) { throw ncfrs::Error({}, "from the host"); };
  EXPECT(strcmp(error_of([&] { city.solve(sound, options); }).what(), "from the host") == 0);
}
