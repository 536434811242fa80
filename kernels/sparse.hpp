#pragma once

#include "graph/instance.hpp"
#include "kernels/evaluator.hpp"

namespace mewc {

/// `instance` must outlive the evaluator.
Evaluator* new_sparse_evaluator(const Instance& instance);

}  // namespace mewc
