#include "graph/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <new>

namespace mewc {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{2} << 20U;
constexpr std::size_t huge_from = huge_page / 8;

std::size_t alignment_for(std::size_t bytes) {
    return bytes >= huge_from ? huge_page : cache_line;
}

}  // namespace

void* allocate_aligned(std::size_t bytes) {
    const std::size_t alignment = alignment_for(bytes);
    const std::size_t padded = (bytes + alignment - 1) / alignment * alignment;
    void* memory = ::operator new (padded, std::align_val_t{alignment});
#ifdef MADV_HUGEPAGE
    if (alignment == huge_page) madvise(memory, padded, MADV_HUGEPAGE);  // Advice: may be refused.
#endif
    return memory;
}

void free_aligned(void* memory, std::size_t bytes) noexcept {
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
