// ncfrs for C++17: a header-only wrapper of ncfrs.h, which has the details of each call.
//
//     auto city = ncfrs::City::from_points({{0, 0}, {3, 4}, {6, 8}});
//     ncfrs::Day day;
//     day.add_vehicle_type("van", 10);
//     day.add_stop("baker", 1, 4);
//     day.add_stop("grocer", 2, 5.5);
//     ncfrs::Plan plan = city.solve(day);
//
// A failure throws ncfrs::Error. A bad value in a day or a builder throws when that is used.
// Any number of threads may use an object at once through const references.

#ifndef NCFRS_HPP
#define NCFRS_HPP

#include "ncfrs/city.hpp"
#include "ncfrs/dispatch.hpp"

namespace ncfrs {

/// The library's version, such as "1.1.0".
inline std::string version() { return ncfrs_version(); }

}  // namespace ncfrs

#endif
