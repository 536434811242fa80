#pragma once

#include "search/solver/solve.hpp"
