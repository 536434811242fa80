#include "search/solver/seed_queue.hpp"

#include <condition_variable>
#include <deque>
#include <future>

namespace mewc {
namespace {

class SeedQueue {
public:
    SeedQueue(const Seeds& seeds, unsigned jobs, const std::atomic<bool>* stop,
              const SeedTaker& take)
        : spans_(seeds.spans()),
          most_waiting_(waiting_for_each_job * jobs),
          stop_(stop),
          take_(take) {}

    void work(const std::function<Result(std::uint64_t)>& solve_one) {
        while (Entry* const entry = next()) {
            try {
                entry->result = solve_one(entry->seed);
            } catch (...) {
                fail(std::current_exception());
            }
            finish(*entry);
        }
    }

    void fail(std::exception_ptr failure) {
        const std::lock_guard lock(mutex_);
        if (!failure_) failure_ = std::move(failure);
    }
    void throw_any_failure() const {
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    // One slow seed holds back the results after it, and so many may wait before the others do.
    static constexpr std::size_t waiting_for_each_job = 256;

    struct Entry {
        std::uint64_t seed;
        std::optional<Result> result;
        bool is_done = false;
    };

    Entry* next() {
        std::unique_lock lock(mutex_);
        has_room_.wait(lock, [&] { return started_.size() < most_waiting_; });
        const bool is_first = span_ == 0 && offset_ == 0;
        if (span_ == spans_.size() || failure_ || (!is_first && stop_ != nullptr && *stop_))
            return nullptr;
        const std::uint64_t seed = spans_[span_].first + offset_++;
        if (seed == spans_[span_].last) {
            ++span_;
            offset_ = 0;
        }
        return &started_.emplace_back(Entry{seed});
    }

    void finish(Entry& entry) {
        const std::lock_guard lock(mutex_);
        entry.is_done = true;
        for (; !started_.empty() && started_.front().is_done; started_.pop_front()) {
            Entry& first = started_.front();
            try {
                if (first.result && can_take_) take_(first.seed, std::move(*first.result));
            } catch (...) {
                can_take_ = false;
                if (!failure_) failure_ = std::current_exception();
            }
        }
        has_room_.notify_all();
    }

    const std::vector<Seeds::Span>& spans_;
    std::size_t most_waiting_;
    const std::atomic<bool>* stop_;
    const SeedTaker& take_;
    std::mutex mutex_;
    std::condition_variable has_room_;
    std::deque<Entry> started_;  // In order, until they are handed on.
    std::size_t span_ = 0;
    std::uint64_t offset_ = 0;
    std::exception_ptr failure_;
    bool can_take_ = true;
};

}  // namespace

void run_in_order(const Seeds& seeds, unsigned jobs, const std::atomic<bool>* stop,
                  const std::function<Result(std::uint64_t)>& solve_one, const SeedTaker& take) {
    SeedQueue queue(seeds, jobs, stop, take);
    std::vector<std::future<void>> others;
    try {
        while (others.size() + 1 < std::min<std::uint64_t>(jobs, seeds.count()))
            others.push_back(std::async(std::launch::async, [&] { queue.work(solve_one); }));
    } catch (const std::system_error&) {
        queue.fail(std::make_exception_ptr(Error("--jobs: the system cannot start that many")));
    }
    queue.work(solve_one);
    for (auto& other : others) other.get();
    queue.throw_any_failure();
}

}  // namespace mewc
