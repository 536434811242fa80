#pragma once

#include <string_view>
#include <vector>

namespace mewc {

struct DictionaryEntry {
    std::string_view key;
    std::string_view value;
};

/// The entries of a Python dictionary as NetworkX prints it: {'weight': np.float64(0.5)}.
std::vector<DictionaryEntry> dictionary_entries(std::string_view text);

inline bool is_dictionary(std::string_view cell) {
    return cell.starts_with('{') && cell.ends_with('}');
}

}  // namespace mewc
