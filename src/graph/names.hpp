#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "graph/error.hpp"

namespace mewc {

/// Specialised beside each enum with `names`, its spellings in the order of its values.
template <class Enum>
struct EnumNames;

template <class Enum>
std::string name_of(Enum value) {
    return EnumNames<Enum>::names.at(static_cast<std::size_t>(value));
}

template <class Enum>
std::vector<Enum> all_values() {
    std::vector<Enum> values;
    for (std::size_t index = 0; index < EnumNames<Enum>::names.size(); ++index)
        values.push_back(static_cast<Enum>(index));
    return values;
}

/// The choice that `typed` is most likely a slip for; empty if none is near.
std::string nearest_name(std::string_view typed, const std::vector<std::string>& choices);
/// "; did you mean NAME?" for the end of a message, or nothing.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& choices);

template <class Enum>
std::string all_names() {
    std::string list;
    for (const char* name : EnumNames<Enum>::names) {
        if (!list.empty()) list += ", ";
        list += name;
    }
    return list;
}

template <class Enum>
Enum from_name(std::string_view text) {
    const auto& names = EnumNames<Enum>::names;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (text == names[index]) return static_cast<Enum>(index);
    }
    throw Error("'" + std::string(text) + "' is not one of " + all_names<Enum>() +
                did_you_mean(text, {names.begin(), names.end()}));
}

}  // namespace mewc
