#pragma once

#include "text/reading.hpp"

namespace mewc {

/// The path of the one graph in an archive, beside whatever describes it.
std::string graph_in_archive(std::string_view bytes, const Reading& reading);

}  // namespace mewc
