// The library in one include: load or generate a graph, weigh it, solve it.
#pragma once

#include "graph/generators.hpp"
#include "graph/verify.hpp"
#include "io/read.hpp"
#include "io/write.hpp"
#include "search/solve.hpp"
