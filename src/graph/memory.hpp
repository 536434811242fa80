#pragma once

#include <cstddef>
#include <vector>

namespace mewc {

/// Cache-line aligned memory. Large blocks ask for huge pages, since matrix rows and edges are
/// read at random and would miss the TLB.
void* allocate_aligned(std::size_t bytes);
void free_aligned(void* memory, std::size_t bytes) noexcept;

/// While it lives, a large block that this thread frees serves its next large allocation. The
/// system clears every fresh page, which is a fifth of the time to read a large graph.
class BlockReuse {
public:
    BlockReuse();
    ~BlockReuse();
    BlockReuse(const BlockReuse&) = delete;
    BlockReuse& operator=(const BlockReuse&) = delete;
};

/// Asks for a cache line. GCC drops a call to a function that only prefetches; the asm keeps it.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");
}

/// What this process may use: physical memory, or a lower ulimit or cgroup limit.
std::size_t usable_memory();

template <class T>
struct AlignedAllocator {
    using value_type = T;

    AlignedAllocator() = default;
    template <class Other>
    explicit AlignedAllocator(const AlignedAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) noexcept {
        free_aligned(memory, count * sizeof(T));
    }
    bool operator==(const AlignedAllocator&) const = default;
};

template <class T>
using AlignedVector = std::vector<T, AlignedAllocator<T>>;

}  // namespace mewc
