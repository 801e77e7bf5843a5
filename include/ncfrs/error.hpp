// Part of ncfrs.hpp: failures, and the ownership of C handles.

#ifndef NCFRS_ERROR_HPP
#define NCFRS_ERROR_HPP

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "../ncfrs.h"

namespace ncfrs {

/// How a call failed. Later versions may add values, here and in every other enum.
enum class Status {
  invalid_input = NCFRS_ERROR_INVALID_INPUT,
  unsupported = NCFRS_ERROR_UNSUPPORTED,
  io = NCFRS_ERROR_IO,
  bundle = NCFRS_ERROR_BUNDLE,
  runtime = NCFRS_ERROR_RUNTIME,
  cancelled = NCFRS_ERROR_CANCELLED,
  invalid_plan = NCFRS_ERROR_INVALID_PLAN,
  internal = NCFRS_ERROR_INTERNAL,
};

/// A failure. `what()` names its cause.
class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string &message) : runtime_error(message), status_(status) {}

  Status status() const noexcept { return status_; }

 private:
  Status status_;
};

namespace detail {

struct Free {
  void operator()(char *text) const { ncfrs_text_free(text); }
  void operator()(ncfrs_cancel_token *token) const { ncfrs_cancel_token_free(token); }
  void operator()(ncfrs_city *city) const { ncfrs_city_free(city); }
  void operator()(ncfrs_city_builder *builder) const { ncfrs_city_builder_free(builder); }
  void operator()(ncfrs_new_locations *locations) const { ncfrs_new_locations_free(locations); }
  void operator()(ncfrs_day *day) const { ncfrs_day_free(day); }
  void operator()(ncfrs_draft *draft) const { ncfrs_draft_free(draft); }
  void operator()(ncfrs_error *error) const { ncfrs_error_free(error); }
  void operator()(ncfrs_habits *habits) const { ncfrs_habits_free(habits); }
  void operator()(ncfrs_load_options *options) const { ncfrs_load_options_free(options); }
  void operator()(ncfrs_options *options) const { ncfrs_options_free(options); }
  void operator()(ncfrs_plan *plan) const { ncfrs_plan_free(plan); }
  void operator()(ncfrs_quoter *quoter) const { ncfrs_quoter_free(quoter); }
  void operator()(ncfrs_quotes *quotes) const { ncfrs_quotes_free(quotes); }
};

template <class T>
using Owned = std::unique_ptr<T, Free>;

inline Error error_of(const ncfrs_error *error) {
  return {static_cast<Status>(ncfrs_error_status(error)), ncfrs_error_message(error)};
}

/// Calls a C function whose last argument is the error, and throws that.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  ncfrs_error *error = nullptr;
  if (function(arguments..., &error) != NCFRS_OK) throw error_of(Owned<ncfrs_error>(error).get());
}

/// Calls a C function whose last arguments are a new handle and the error.
template <class T, class Function, class... Arguments>
Owned<T> make(Function function, Arguments... arguments) {
  T *result = nullptr;
  call(function, arguments..., &result);
  return Owned<T>(result);
}

/// C would cut a string short at a NUL.
inline const char *text(const std::string &value) {
  if (value.find('\0') == std::string::npos) return value.c_str();
  throw Error(Status::invalid_input, "a NUL follows \"" + std::string(value.c_str()) + "\"");
}

/// NULL for an empty string.
inline const char *optional_text(const std::string &value) {
  return value.empty() ? nullptr : text(value);
}

inline std::optional<std::size_t> found(std::size_t index) {
  return index == NCFRS_NONE ? std::nullopt : std::optional<std::size_t>(index);
}

}  // namespace detail
}  // namespace ncfrs

#endif
