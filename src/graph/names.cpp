#include "graph/names.hpp"

#include <algorithm>
#include <cctype>

namespace mewc {
namespace {

std::string folded(std::string_view name) {
    std::string plain;
    for (const unsigned char letter : name)
        plain += letter == '_' ? '-' : static_cast<char>(std::tolower(letter));
    return plain;
}

/// The letters to insert, remove, change or exchange with a neighbour.
std::size_t edits_between(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> edits(a.size() + 1,
                                                std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t& own = edits[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            own = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                            edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                own = std::min(own, edits[i - 2][j - 2] + 1);
        }
    }
    return edits.back().back();
}

}  // namespace

std::string nearest_name(std::string_view typed, const std::vector<std::string>& choices) {
    const std::string wanted = folded(typed.substr(0, 100));
    std::string nearest;
    std::size_t fewest = wanted.size() / 3 + 2;  // One more than is allowed.
    for (const std::string& choice : choices) {
        const std::string plain = folded(choice);
        std::size_t edits = edits_between(wanted, plain);
        const bool is_part = wanted.size() >= 3 && plain.size() >= 3 &&
                             (plain.find(wanted) != std::string::npos || wanted.starts_with(plain));
        if (is_part) edits = std::min<std::size_t>(edits, 2);
        if (edits >= fewest || edits >= std::max(wanted.size(), plain.size())) continue;
        fewest = edits;
        nearest = choice;
    }
    return nearest;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& choices) {
    const std::string nearest = nearest_name(typed, choices);
    return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

}  // namespace mewc
