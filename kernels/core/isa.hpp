#pragma once

#include <vector>

#include "graph/names.hpp"

namespace mewc {

struct VectorKernels;

/// `popcnt` is the scalar code, compiled for a processor with SSE4.2 and POPCNT. `novec` is that
/// code without the compiler's vectoriser; only the ladder's lowest rungs are built so.
enum class Isa { automatic, scalar, sse42, avx2, avx512, neon, popcnt, avx, novec };
template <>
struct EnumNames<Isa> {
    static constexpr std::array names{"auto", "scalar", "sse4.2", "avx2", "avx512",
                                      "neon", "popcnt", "avx",    "novec"};
};

/// What is built, and this processor and its operating system can run, from narrow to wide.
/// That leaves out `novec`, which every processor runs but few evaluators have.
std::vector<Isa> supported_isas();
/// Chooses for `automatic`, and refuses an instruction set that is not supported.
Isa resolve_isa(Isa wanted);
const VectorKernels& vector_kernels(Isa isa);

}  // namespace mewc
