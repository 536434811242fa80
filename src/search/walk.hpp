#pragma once

#include <cassert>
#include <span>
#include <utility>

#include "search/run.hpp"

namespace mewc {

/// A clique that moves: an evaluator, the clique's weight, and the run that counts the moves.
class Walk {
public:
    /// `original` maps a subgraph's vertices to those of the team's instance; empty is the
    /// identity. A walk on other weights than the team's does not record.
    Walk(const Engine& engine, Run& run, std::span<const Vertex> original = {},
         bool records = true);

    const Instance& instance() const { return engine_.instance(); }
    Vertex vertices() const { return vertices_; }
    Run& run() const { return run_; }
    Random& random() { return run_.random(); }
    bool running() const { return run_.running(); }

    /// For questions; moves go through the walk. It may be replaced by an add.
    Evaluator& evaluator() { return *evaluator_; }
    Weight weight() const { return weight_; }
    Vertex size() const { return evaluator_->size(); }
    Vertex largest() const { return largest_; }
    /// The highest weight since the last call.
    Weight take_peak() { return std::exchange(peak_, lowest_weight); }

    void clear() {
        evaluator_->clear();
        weight_ = 0;
    }
    void add(const Move& move) {
        if (size() == evaluator_->capacity()) widen();
        evaluator_->add(move.vertex);
        largest_ = size() > largest_ ? size() : largest_;
        finish(MoveKind::add, move);
    }
    void drop(const Move& move) {
        evaluator_->drop(move.vertex);
        finish(MoveKind::drop, move);
    }
    void swap(const Move& move) {
        evaluator_->swap(move.vertex, move.mate);
        finish(MoveKind::swap, move);
    }
    Vertex swap_and_count(const Move& move) {
        const Vertex midway = evaluator_->swap_and_count(move.vertex, move.mate);
        finish(MoveKind::swap, move);
        return midway;
    }
    void add(Vertex v) { add({evaluator_->gain(v), v}); }
    void drop(Vertex member) { drop({-evaluator_->gain(member), member}); }

    /// Drops the members that v is not adjacent to, in ascending order, and returns them.
    std::span<const Vertex> make_room_for(Vertex v);
    /// Drops and adds, in ascending order, until the clique is `clique`.
    void move_to(std::span<const Vertex> clique);
    /// A uniform draw from all vertices; past a member it takes the next id, wrapping round.
    Vertex draw_outsider();

private:
    void finish(MoveKind kind, const Move& move) {
        assert(running());
        weight_ += move.delta;
        assert(weight_is_right());
        peak_ = weight_ > peak_ ? weight_ : peak_;
        run_.count(kind, move.vertex);
        if (weight_ > run_.threshold() && records_) record();
        run_.end_move(std::int64_t{vertices_ + 512} * (size() + 32));
    }
    void record();
    void widen();
    std::unique_ptr<Evaluator> make_evaluator(Vertex clique_size) const;
    bool weight_is_right() const;

    const Engine& engine_;
    Run& run_;
    std::span<const Vertex> original_;
    bool records_;
    Vertex vertices_;
    std::unique_ptr<Evaluator> evaluator_;
    Weight weight_ = 0;
    Weight peak_ = lowest_weight;
    Vertex largest_ = 0;
    std::vector<Vertex> leaving_;
};

}  // namespace mewc
