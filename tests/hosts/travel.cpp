// Days, plans and options come back from JSON as they were. Usage: travel TESTS_FOLDER

#include <fstream>
#include <ncfrs.hpp>
#include <sstream>

#include "expect.h"

namespace {

std::string content_of(const std::filesystem::path &path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

// The statistics come last, and their wall times differ.
std::string routes_of(const ncfrs::Plan &plan) {
  const std::string text = plan.to_text();
  return text.substr(0, text.find("\"stats\""));
}

}  // namespace

int main(int count, char **arguments) {
  EXPECT(count == 2);
  const std::filesystem::path tests = arguments[1];
  const auto city = ncfrs::City::load(tests / "days/every-rule-city.json");
  const auto day = city.parse_day(content_of(tests / "days/every-rule.json"));
  const auto sent = ncfrs::Day::from_json(day.to_json());
  EXPECT(sent.to_json() == day.to_json() && sent.stop_count() == 9);

  ncfrs::Options options;
  options.iterations = 100;
  options.seed = 7;
  const ncfrs::Plan plan = city.solve(day, options);
  EXPECT(routes_of(city.solve(sent, ncfrs::Options::from_json(options.to_json()))) ==
         routes_of(plan));

  const auto copy = ncfrs::Plan::from_json(plan.to_json());
  EXPECT(copy.to_json() == plan.to_json() && copy.day().to_json() == day.to_json());
  EXPECT(copy.cost == plan.cost && copy.steps(0).size() == plan.steps(0).size());
  EXPECT(city.parse_plan(plan.to_json()).to_text(ncfrs::Format::csv) ==
         plan.to_text(ncfrs::Format::csv));

  options.initial = plan;
  options.time_limit = std::chrono::milliseconds(100);
  const auto back = ncfrs::Options::from_json(options.to_json());
  EXPECT(back.to_json() == options.to_json() && back.initial && !back.patience);
  EXPECT(back.time_limit == options.time_limit);

  const auto released = ncfrs::Plan::from_json(content_of(tests / "compat/1.0.0/plan.json"));
  EXPECT(released.routes.at(0).visits.at(0).id == "order 5");
  EXPECT(ncfrs::City::parse_problem("id,x,y\ndepot,0,0\na,3,4\n").second.stop_count() == 1);
}
