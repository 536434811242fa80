#pragma once

#include "search/proofs/proof.hpp"
