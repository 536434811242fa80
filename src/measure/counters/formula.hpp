#pragma once

#include <functional>
#include <optional>
#include <string>

namespace mewc {

using ValueOfName = std::function<std::optional<double>(const std::string& name)>;

/// Numbers and names under + - * / and brackets. Nothing for any other text, for a name without
/// a value, and for a division by zero.
std::optional<double> evaluate_formula(const std::string& formula, const ValueOfName& value_of);

}  // namespace mewc
