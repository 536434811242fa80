#include "search/core/walk.hpp"

#include <algorithm>

namespace mewc {

Walk::Walk(const Engine& engine, Run& run, std::span<const Vertex> original, bool records)
    : engine_(engine),
      run_(run),
      original_(original),
      records_(records),
      vertices_(engine.instance().vertices()),
      evaluator_(make_evaluator(0)) {}

std::unique_ptr<Evaluator> Walk::make_evaluator(Vertex clique_size) const {
    Probe* probe = run_.team().options().probe;
    if (records_) run_.note_lanes(engine_.lanes(clique_size));
    auto evaluator = engine_.make(clique_size);
    return probe == nullptr ? std::move(evaluator) : probe->wrap(std::move(evaluator));
}

std::span<const Vertex> Walk::make_room_for(Vertex v) {
    const VertexList missed = ask()->members_missed_by(v);
    leaving_.assign(missed.begin(), missed.end());
    for (const Vertex member : leaving_) {
        if (running()) drop(member);
    }
    return leaving_;
}

void Walk::move_to(std::span<const Vertex> clique) {
    std::vector<Vertex> wanted(clique.begin(), clique.end());
    std::sort(wanted.begin(), wanted.end());
    leaving_.clear();
    for (const Vertex member : evaluator_->members()) {
        if (!std::binary_search(wanted.begin(), wanted.end(), member)) leaving_.push_back(member);
    }
    if (2 * leaving_.size() > size()) {
        clear();
        leaving_.clear();
    }
    std::sort(leaving_.begin(), leaving_.end());
    for (const Vertex member : leaving_) {
        if (running()) drop(member);
    }
    for (const Vertex v : wanted) {
        if (running() && !evaluator_->contains(v)) add(v);
    }
}

Vertex Walk::draw_outsider() {
    Vertex v = random().below(vertices_);
    while (evaluator_->contains(v)) v = v + 1 == vertices_ ? 0 : v + 1;
    return v;
}

void Walk::record() {
    const Scope& scope = run_.team().scope();
    if (size() == 0 || size() < scope.least() || size() > scope.most()) return;
    // Spares the top list most of the cliques that it would turn down.
    const bool is_for_the_list = weight_ <= run_.team().best_weight() && size() < scope.most();
    const Weight best_add = is_for_the_list ? evaluator_->best_add({}).delta : highest_weight;
    if (is_for_the_list && best_add > 0) return;
    std::vector<Vertex> clique(evaluator_->members().begin(), evaluator_->members().end());
    // The team wants it in order, and for a large clique a pass over the vertices beats a sort.
    for (Vertex v = 0, found = 0; 16 * clique.size() > vertices_ && found < clique.size(); ++v) {
        clique[found] = v;
        found += contains(v) ? 1 : 0;
    }
    if (!original_.empty()) {
        for (Vertex& v : clique) v = original_[v];
    }
    run_.offer(std::move(clique), weight_, original_.empty() ? best_add : highest_weight);
}

void Walk::widen() {
    // The tables of a part of the graph are this run's own work.
    if (original_.empty()) run_.team().off_the_clock([&] { engine_.prepare(size() + 1); });
    evaluator_ = with_members_of(*evaluator_, make_evaluator(size() + 1));
}

bool Walk::weight_is_right() const {
    const VertexList members = evaluator_->members();
    constexpr Vertex affordable = 48;  // The check is quadratic: larger cliques are sampled.
    if (members.size > affordable && run_.moves() % members.size != 0) return true;
    return instance().clique_weight({members.data, members.size}) == weight_;
}

}  // namespace mewc
