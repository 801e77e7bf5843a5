// Part of ncfrs.hpp: what a city learns from its past plans.

#ifndef NCFRS_HABITS_HPP
#define NCFRS_HABITS_HPP

#include "options.hpp"

namespace ncfrs {

/// A city's past plans, from which its days get familiar routes: see City::with_habits. It never
/// changes, and copies share its days.
class Habits {
 public:
  /// Learns from a folder, or from one file: each NAME.json, .csv or .xlsx beside a NAME.plan.json
  /// or NAME.plan.csv. The file option "habits" names earlier habits to add to. City::learn takes
  /// days that are in memory.
  static Habits learn(const std::filesystem::path &path, const LoadOptions &options = {}) {
    return Habits(detail::make<ncfrs_habits>(ncfrs_learn_files, detail::text(path.string()),
                                             detail::to_c(options).get()));
  }

  /// Reads what `save` wrote.
  static Habits load(const std::filesystem::path &path) {
    return Habits(detail::make<ncfrs_habits>(ncfrs_habits_load, detail::text(path.string())));
  }

  static Habits from_json(std::string_view json) {
    return Habits(detail::make<ncfrs_habits>(ncfrs_habits_from_json, json.data(), json.size()));
  }

  /// Writes its JSON, whole or not at all.
  void save(const std::filesystem::path &path) const {
    detail::call(ncfrs_habits_save, handle(), detail::text(path.string()));
  }

  /// Versioned JSON that every interface reads.
  std::string to_json() const { return detail::make<char>(ncfrs_habits_to_json, handle()).get(); }

  /// What was learnt, what was passed over and how the methods did, as lines for a person.
  std::string report() const { return detail::make<char>(ncfrs_habits_report, handle()).get(); }

  std::size_t day_count() const { return ncfrs_habits_day_count(handle()); }

  /// For calls to ncfrs.h.
  const ncfrs_habits *handle() const { return handle_.get(); }

 private:
  friend class City;
  explicit Habits(detail::Owned<ncfrs_habits> handle) : handle_(std::move(handle)) {}

  std::shared_ptr<const ncfrs_habits> handle_;
};

}  // namespace ncfrs

#endif
