#pragma once

#include "search/solver/seeds.hpp"
