#pragma once

#include "text/source.hpp"

namespace mewc {

/// A zip or a tar. A workbook is a zip too.
bool is_archive(std::string_view bytes);

/// The paths of its files, without folders and links.
std::vector<std::string> archive_members(std::string_view bytes, const Reading& reading);

/// Nothing if there is no such file in it.
std::optional<Bytes> archive_member(std::string_view bytes, const std::string& path,
                                    const Reading& reading);

}  // namespace mewc
