#pragma once

#include <array>
#include <string>
#include <string_view>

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
    throw Error("'" + std::string(text) + "' is not one of " + all_names<Enum>());
}

}  // namespace mewc
