#pragma once

#include "measure/compare/arms.hpp"

namespace mewc {

/// Which of "sets", "sums", "lanes" and "isa" differ between two arms with forced lanes.
std::vector<std::string> changes_between(const Arm& from, const Arm& to);

/// A shortest way from `first` to `top` through `arms` that changes one thing at a time, and as
/// many of the four as any way does. Where there is a choice, sums change first, then sets,
/// lanes and the instruction set. Empty if there is no way.
std::vector<Arm> climb(const Arm& first, const Arm& top, const std::vector<Arm>& arms);

/// The rungs from `naive` in 32-bit lanes, or the narrowest allowed if those are wider, to the
/// fastest of `timed`. A width whose matrix does not fit gets a line in `skipped`.
std::vector<Arm> ladder_to_fastest(const Instance& instance, const Options& options,
                                   std::vector<Arm> timed, std::vector<std::string>& skipped);

}  // namespace mewc
