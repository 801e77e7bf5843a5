// Part of ncfrs.hpp: choices about loading and solving. Set fields by name; more may be appended.

#ifndef NCFRS_OPTIONS_HPP
#define NCFRS_OPTIONS_HPP

#include <chrono>
#include <cmath>
#include <functional>

#include "draft.hpp"

namespace ncfrs {

enum class Start {
  automatic = NCFRS_START_AUTO,
  network = NCFRS_START_NETWORK,
  savings = NCFRS_START_SAVINGS,
};

/// The best plan so far: `seconds`, `fraction`, `iterations`, `cost`, `route_count` and
/// `unserved_count`.
using Progress = ncfrs_progress;

/// Ends solves from another thread. Copies share one flag, which stays set.
class CancelToken {
 public:
  CancelToken() : handle_(ncfrs_cancel_token_new(), detail::Free()) {}

  /// Makes every solve that holds the token return its best plan so far.
  void cancel() const noexcept { ncfrs_cancel_token_cancel(handle()); }
  bool is_cancelled() const noexcept { return ncfrs_cancel_token_is_cancelled(handle()); }

  /// For calls to ncfrs.h.
  const ncfrs_cancel_token *handle() const noexcept { return handle_.get(); }

 private:
  std::shared_ptr<const ncfrs_cancel_token> handle_;
};

/// How to solve.
struct Options {
  /// Wall time for the whole call. The default is 1 s up to 1,000 stops, then 1 ms a stop up to
  /// 2 minutes; with `iterations` it is no limit.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// Search steps. With this and no time limit, the same seed and threads give the same plan.
  std::optional<std::uint64_t> iterations{};
  /// Stops early once the plan has not improved for this long.
  std::optional<std::chrono::duration<double>> patience{};
  /// 0 is one for each core, and 1 is the caller's own.
  std::size_t threads = 1;
  std::uint64_t seed = 0;
  Mode mode = Mode::refine;
  Start start = Start::automatic;
  Decoder decoder = Decoder::round;
  /// How many draws of seeds the network decodes.
  std::size_t samples = 1;
  /// An earlier Plan or Draft to start from. Its cancelled stops are dropped, new ones inserted.
  std::optional<Draft> initial{};
  std::optional<CancelToken> cancel_token{};
  /// Called on the thread that solves. If it throws, the solve ends and throws that exception.
  std::function<void(const Progress &)> on_progress{};
  /// Decodes one choice of seeds, in place of the shortest of several. `samples` must be 1.
  bool single_decode = false;
  /// In a city with habits: from 0 for cost alone to 1 for habit alone.
  double habit_weight = 0.5;
  /// Takes the best plan so far: the first at once, and a better one at most four times a second.
  /// The rest is as for `on_progress`.
  std::function<void(Plan)> on_plan{};

  /// Versioned JSON of all but `cancel_token`, `on_progress` and `on_plan`.
  std::string to_json() const;
  static Options from_json(std::string_view json);
};

/// Which model a city gets, where it runs, and how files are read.
struct LoadOptions {
  /// The command line's flags about reading a file, such as {"capacity", "1200"}.
  std::vector<std::pair<std::string, std::string>> file_options{};
  /// A model bundle. The default is the city bundle's own model, or else the general one.
  std::filesystem::path model{};
  /// The ONNX Runtime library. The default is $NCFRS_ONNXRUNTIME, or else the one beside libncfrs.
  std::filesystem::path runtime_library{};
  Provider provider = Provider::cpu;
  /// Which GPU.
  std::uint32_t device = 0;
  /// Where TensorRT keeps its engines. The default is in the user's cache.
  std::filesystem::path engine_cache{};
  /// Leaves starting ONNX Runtime to the first solve that needs it.
  bool lazy = false;
};

namespace detail {

inline Owned<ncfrs_options> to_c(const Options &from) {
  Owned<ncfrs_options> owned(ncfrs_options_new());
  ncfrs_options *options = owned.get();
  if (from.time_limit) ncfrs_options_set_time_limit(options, from.time_limit->count());
  if (from.iterations) ncfrs_options_set_iterations(options, *from.iterations);
  if (from.patience) ncfrs_options_set_patience(options, from.patience->count());
  ncfrs_options_set_threads(options, from.threads);
  ncfrs_options_set_seed(options, from.seed);
  ncfrs_options_set_mode(options, static_cast<ncfrs_mode>(from.mode));
  ncfrs_options_set_start(options, static_cast<ncfrs_start>(from.start));
  ncfrs_options_set_decoder(options, static_cast<ncfrs_decoder>(from.decoder));
  ncfrs_options_set_samples(options, from.samples);
  ncfrs_options_set_single_decode(options, from.single_decode);
  ncfrs_options_set_habit_weight(options, from.habit_weight);
  if (from.initial) ncfrs_options_set_initial(options, from.initial->handle());
  if (from.cancel_token) ncfrs_options_set_cancel_token(options, from.cancel_token->handle());
  return owned;
}

inline Owned<ncfrs_load_options> to_c(const LoadOptions &from) {
  Owned<ncfrs_load_options> owned(ncfrs_load_options_new());
  ncfrs_load_options *options = owned.get();
  for (const auto &option : from.file_options) {
    ncfrs_load_options_set_file_option(options, text(option.first), text(option.second));
  }
  const auto set_path = [options](auto setter, const std::filesystem::path &path) {
    if (!path.empty()) setter(options, text(path.string()));
  };
  set_path(ncfrs_load_options_set_model, from.model);
  set_path(ncfrs_load_options_set_runtime_library, from.runtime_library);
  set_path(ncfrs_load_options_set_engine_cache, from.engine_cache);
  ncfrs_load_options_set_provider(options, static_cast<ncfrs_provider>(from.provider));
  ncfrs_load_options_set_device(options, from.device);
  ncfrs_load_options_set_lazy(options, from.lazy);
  return owned;
}

inline std::optional<std::chrono::duration<double>> span(double seconds) {
  if (std::isnan(seconds)) return std::nullopt;
  return std::chrono::duration<double>(seconds);
}

}  // namespace detail

inline std::string Options::to_json() const {
  return detail::make<char>(ncfrs_options_to_json, detail::to_c(*this).get()).get();
}

inline Options Options::from_json(std::string_view json) {
  const auto owned = detail::make<ncfrs_options>(ncfrs_options_from_json, json.data(), json.size());
  const ncfrs_options *from = owned.get();
  Options options;
  options.time_limit = detail::span(ncfrs_options_time_limit(from));
  if (ncfrs_options_has_iterations(from)) options.iterations = ncfrs_options_iterations(from);
  options.patience = detail::span(ncfrs_options_patience(from));
  options.threads = ncfrs_options_threads(from);
  options.seed = ncfrs_options_seed(from);
  options.mode = static_cast<Mode>(ncfrs_options_mode(from));
  options.start = static_cast<Start>(ncfrs_options_start(from));
  options.decoder = static_cast<Decoder>(ncfrs_options_decoder(from));
  options.samples = ncfrs_options_samples(from);
  options.single_decode = ncfrs_options_single_decode(from);
  options.habit_weight = ncfrs_options_habit_weight(from);
  detail::Owned<ncfrs_draft> initial(ncfrs_draft_from_options(from));
  if (initial) options.initial = Draft(std::move(initial));
  return options;
}

}  // namespace ncfrs

#endif
