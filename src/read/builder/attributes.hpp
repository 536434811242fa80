#pragma once

#include "text/reading.hpp"

namespace mewc {

/// How well an attribute's or column's name suits a weight: 0 not at all, and higher is better.
int weight_name_rank(std::string_view name);

/// Whether it says "weight" in some other way, as in norm_weight or Gewicht.
bool sounds_like_weight(std::string_view name);

/// The words of a name in lower case: "unixTime" and "unix_time" are "unix" and "time".
std::vector<std::string> name_words(std::string_view name);

/// Which of the edges' attributes holds the weight: the one that --columns names last, or else
/// the best-named. Empty if none does.
std::string choose_weight_attribute(const std::vector<std::string>& names, const Reading& reading);

/// A header cell in lower case, with letters and digits only: "Node 1" and "node_1" are alike.
std::string simplified_name(std::string_view name);

}  // namespace mewc
