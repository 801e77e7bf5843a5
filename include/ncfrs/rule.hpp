// Part of ncfrs.hpp: a rule of your own.

#ifndef NCFRS_RULE_HPP
#define NCFRS_RULE_HPP

#include <exception>
#include <functional>
#include <limits>

#include "plan.hpp"

namespace ncfrs {

/// A route that a rule is asked about. It lives until the rule returns.
class Candidate {
 public:
  explicit Candidate(const ncfrs_candidate *handle) : handle_(handle) {}
  Candidate(const Candidate &) = delete;
  Candidate &operator=(const Candidate &) = delete;

  /// Its `vehicle` is empty: only the type is known while routes are searched.
  Route route() const {
    const auto visit = [&](std::size_t at) { return ncfrs_candidate_visit(handle_, at); };
    return detail::copy_of(*ncfrs_candidate_route(handle_), visit);
  }

  /// The index of its shift, if its type has several.
  std::optional<std::size_t> shift() const {
    return detail::found(ncfrs_candidate_route(handle_)->shift);
  }

  /// All that its vehicle does, from its start to its end.
  std::vector<Step> steps() const {
    std::vector<Step> all;
    while (const auto *at = ncfrs_candidate_step(handle_, all.size())) {
      all.push_back(detail::copy_of(*at));
    }
    return all;
  }

 private:
  const ncfrs_candidate *handle_;
};

/// A pure function that gives `allowed`, `forbidden`, or what a route costs more. Any number of
/// threads may call it at once. If it throws, the call that asked throws an Error with its message.
using Rule = std::function<double(const Candidate &)>;

inline constexpr double allowed = 0;
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

namespace detail {

/// No exception may pass through the library.
inline double ask(const ncfrs_candidate *candidate, void *rule) noexcept {
  try {
    return (*static_cast<const Rule *>(rule))(Candidate(candidate));
  } catch (const std::exception &thrown) {
    return ncfrs_candidate_fail(candidate, thrown.what());
  } catch (...) {
    return ncfrs_candidate_fail(candidate, "it threw something that is no std::exception");
  }
}

inline void release(void *rule) noexcept { delete static_cast<Rule *>(rule); }

}  // namespace detail
}  // namespace ncfrs

#endif
