// The ladder leads from `naive` to another arm, and each of its rungs changes one technique.
#pragma once

#include "measure/compare/arms.hpp"

namespace mewc {

/// Which of "sums", "sets", "select", "prefetch", "lanes" and "isa" differ between two arms with
/// forced lanes.
std::vector<std::string> changes_between(const Arm& from, const Arm& to);

/// What a step changes, together with anything that cannot be parted from that.
std::string change_between(const Arm& from, const Arm& to);

/// The last rung without one step, for each step that can be taken out alone and is so built.
std::vector<Arm> omissions_of(const std::vector<Arm>& rungs);

/// The rungs from `naive`, unvectorised and in 32-bit lanes, to `top` in the `narrowest`.
/// Each has its `step`. Empty if no way of single changes is built. A width whose
/// matrix does not fit gets a line in `skipped`.
std::vector<Arm> ladder_to(const Instance& instance, const Arm& top, unsigned narrowest,
                           std::vector<std::string>& skipped);

/// The ladder to the fastest of `timed`, whose first is `naive`.
std::vector<Arm> ladder_to_fastest(const Instance& instance, std::vector<Arm> timed,
                                   bool may_end_at_naive, std::vector<std::string>& skipped);

}  // namespace mewc
