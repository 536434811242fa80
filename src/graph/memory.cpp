#include "graph/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <new>
#include <utility>

namespace mewc {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{2} << 20U;
constexpr std::size_t huge_from = huge_page / 8;

std::size_t alignment_for(std::size_t bytes) {
    return bytes >= huge_from ? huge_page : cache_line;
}

std::size_t padded_size(std::size_t bytes) {
    const std::size_t alignment = alignment_for(bytes);
    return (bytes + alignment - 1) / alignment * alignment;
}

struct Spare {
    char* memory = nullptr;
    std::size_t bytes = 0;

    void release() {
        ::operator delete (memory, std::align_val_t{huge_page});
        *this = {};
    }
};
constexpr std::size_t spare_from = 4 * huge_page;
thread_local bool keeps_spares = false;
thread_local std::array<Spare, 4> spares;

/// The smallest spare that fits without being far too large, or null.
void* take_spare(std::size_t bytes) {
    std::sort(spares.begin(), spares.end(), [](Spare a, Spare b) { return a.bytes < b.bytes; });
    for (Spare& spare : spares) {
        if (spare.bytes < bytes) {
            spare.release();  // Held any longer, it would add to the peak.
        } else if (spare.bytes <= 3 * bytes) {
            madvise(spare.memory + bytes, spare.bytes - bytes, MADV_DONTNEED);
            return std::exchange(spare, {}).memory;
        }
    }
    return nullptr;
}

}  // namespace

BlockReuse::BlockReuse() {
    keeps_spares = true;
}

BlockReuse::~BlockReuse() {
    keeps_spares = false;
    for (Spare& spare : spares) spare.release();
}

void* allocate_aligned(std::size_t bytes) {
    const std::size_t alignment = alignment_for(bytes);
    const std::size_t padded = padded_size(bytes);
    if (void* spare = padded >= spare_from ? take_spare(padded) : nullptr) return spare;
    void* memory = ::operator new (padded, std::align_val_t{alignment});
#ifdef MADV_HUGEPAGE
    if (alignment == huge_page) madvise(memory, padded, MADV_HUGEPAGE);  // Advice: may be refused.
#endif
    return memory;
}

void free_aligned(void* memory, std::size_t bytes) noexcept {
    if (bytes >= spare_from && keeps_spares) {
        for (Spare& spare : spares) {
            if (spare.memory != nullptr) continue;
            spare = {static_cast<char*>(memory), padded_size(bytes)};
            return;
        }
    }
    ::operator delete (memory, std::align_val_t{alignment_for(bytes)});
}

std::size_t usable_memory() {
    std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
                        static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
    std::size_t cgroup = 0;
    if (std::ifstream("/sys/fs/cgroup/memory.max") >> cgroup) bytes = std::min(bytes, cgroup);
    return bytes;
}

}  // namespace mewc
