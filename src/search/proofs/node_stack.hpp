#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

namespace mewc {

/// The open nodes of a depth-first branch and bound, for all its threads.
template <class Node>
class NodeStack {
public:
    using Bound = std::optional<decltype(Node::bound)>;

    explicit NodeStack(unsigned threads) : bounds_in_work_(threads) {}

    void push(Node root) {
        const std::lock_guard lock(mutex_);
        open_.push_back(std::move(root));
    }

    /// The node stays open until the thread's next replace().
    std::optional<Node> take(unsigned thread) {
        const std::lock_guard lock(mutex_);
        if (open_.empty()) return std::nullopt;
        Node node = std::move(open_.back());
        open_.pop_back();
        bounds_in_work_[thread] = node.bound;
        return node;
    }

    /// The children take the place of the thread's node. Without any, its `share` is done.
    void replace(unsigned thread, double share, std::vector<Node> children) {
        const std::lock_guard lock(mutex_);
        if (children.empty()) share_done_ += share;
        for (Node& child : children) open_.push_back(std::move(child));
        bounds_in_work_[thread].reset();
    }

    /// The highest of any open node, and nothing once none is left.
    Bound bound() {
        const std::lock_guard lock(mutex_);
        Bound highest = *std::max_element(bounds_in_work_.begin(), bounds_in_work_.end());
        for (const Node& node : open_) highest = std::max(highest, Bound(node.bound));
        return highest;
    }
    double share_done() const { return share_done_; }

private:
    std::mutex mutex_;
    std::vector<Node> open_;
    std::vector<Bound> bounds_in_work_;  // By thread.
    std::atomic<double> share_done_ = 0;
};

}  // namespace mewc
