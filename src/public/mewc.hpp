// The library in one include: load or generate a graph, weigh it, solve it.
#pragma once

#include "graph/generators.hpp"
#include "graph/verify.hpp"
#include "read/read.hpp"
#include "search/solver/solve.hpp"
#include "write/write.hpp"
