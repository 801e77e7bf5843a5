// A user's program, written against 1.1.0. Usage: program FOLDER

#include <cmath>
#include <fstream>
#include <ncfrs.hpp>
#include <sstream>

namespace {

void require(bool holds, const char *what) {
  if (!holds) throw std::runtime_error(what);
}

std::string content_of(const std::filesystem::path &path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

}  // namespace

int main(int count, char **arguments) {
  require(count == 2, "a folder");
  const std::filesystem::path folder = arguments[1];
  const auto city = ncfrs::City::load(folder / "town");
  const auto day = city.parse_day(content_of(folder / "day.json"));
  const auto old = ncfrs::Plan::from_json(content_of(folder / "plan.json"));

  const ncfrs::Quoter quoter(city, day, old);
  ncfrs::Day order;
  order.add_stop("late", 9, 1);
  const auto quote = quoter.quote(order).at(0);
  quoter.accept(quote);
  auto [later, grown] = quoter.snapshot();
  require(std::abs(grown.cost - old.cost - quote.extra_cost) < 1e-6, "the quoted cost");

  ncfrs::Replan(later, old).stable();
  const auto options = ncfrs::Options::from_json(content_of(folder / "options.json"));
  require(city.solve(later, options).unserved.empty(), "the new stop");
}
