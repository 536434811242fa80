#pragma once

#include "text/reading.hpp"

namespace mewc {

// These name a format that mewc knows and does not read, and say how to convert it.
void refuse_foreign_bytes(std::string_view bytes, const Reading& reading);
void refuse_foreign_text(std::string_view text, const Reading& reading);

}  // namespace mewc
