// The proof for vertex weights and few conflicts. Rules shrink the graph to a *remainder*, whose
// components go to the colouring proof one at a time, the smallest first. Patches supply the choice
// in those that are still open.
#include "search/proofs/reductions/component_proof.hpp"
#include "search/proofs/reductions/remainder.hpp"

namespace mewc {
namespace {

class ReductionsProver final : public Prover {
public:
    ReductionsProver(Run& run, const ProofSetting& setting)
        : run_(run), setting_(setting), weights_(run.team()) {}

    bool advance(double effort) override {
        if (run_.thread() > 0) return false;
        for (credit_ += effort; credit_ > 0 && run_.running() && !is_proved(); run_.poll()) {
            // Colouring is at work on the whole graph already, which is then much the same.
            if (remainder_ && !has_shrunk() && setting_.order != nullptr && !setting_.is_named)
                return false;
            credit_ -= step();
        }
        if (annealer_ && std::exchange(has_news_, false)) report();
        return !is_proved();
    }

    /// Patches on a smaller remainder are the best search there is, where they suit the graph.
    Outlook outlook() const override {
        if (!annealer_) return Outlook::near;
        if (setting_.order == nullptr && has_shrunk())
            return has_few_conflicts(topology()) ? Outlook::closing : Outlook::near;
        if (open_) return std::max(open_->prover().outlook(), Outlook::far);
        return is_next_small() ? Outlook::near : Outlook::far;
    }

    /// The time of a component grows so fast with its size that only the last one counts.
    double share_done() const override {
        return open_ && proved_ + 1 == remainder_->components() ? open_->prover().share_done() : 0;
    }

private:
    static constexpr std::size_t largest_to_colour = 4096;
    static constexpr double slice = 2e6;

    const Topology& topology() const { return run_.team().instance().topology(); }
    double effort_of_a_pass() const {
        const double vertices = topology().vertices();
        const double passed =
            remainder_ ? static_cast<double>(remainder_->vertices().size()) : vertices;
        return 20 * vertices + passed * (50 + 20 * (1 - topology().density()) * vertices);
    }
    bool is_proved() const { return annealer_ && proved_ == remainder_->components(); }
    bool has_shrunk() const {
        const std::size_t count = remainder_->components();
        return count == 0 || 10 * remainder_->vertices_of(count - 1).size() <
                                 std::size_t{9} * topology().vertices();
    }
    bool is_next_small() const {
        return proved_ < remainder_->components() &&
               remainder_->vertices_of(proved_).size() <= largest_to_colour;
    }
    void count_move() { run_.count(MoveKind::peel, static_cast<Vertex>(reducer_->secured())); }

    /// Gives its effort. The passes over the graph are apart, so that a limit can end it between
    /// two.
    double step() {
        if (!reducer_) {
            reducer_.emplace(topology(), weights_);
        } else if (!reducer_->is_done()) {
            if (reducer_->advance(slice)) count_move();
            return static_cast<double>(reducer_->effort());
        } else if (!remainder_) {
            remainder_.emplace(*reducer_);
        } else if (bounds_.size() < remainder_->components()) {
            for (std::size_t index = 0; index < remainder_->components(); ++index)
                bound_ += bounds_.emplace_back(
                    remainder_->conflicts(index, index + 1, weights_.scale()).upper_bound() *
                    weights_.scale());
        } else if (!annealer_) {
            start_patches();
        } else {
            count_move();
            work_on_remainder();
            return slice;
        }
        return effort_of_a_pass();
    }

    void start_patches() {
        conflicts_ = remainder_->conflicts(0, remainder_->components(), weights_.scale());
        annealer_.emplace(conflicts_, run_.random(),
                          remainder_->places_of(run_.team().best_clique().vertices));
        is_taken_.resize(topology().vertices());
        has_news_ = true;
    }

    void work_on_remainder() {
        const bool is_hard = open_ && open_->prover().outlook() != Outlook::near;
        const double for_patches = !is_next_small() ? slice : is_hard ? slice / 2 : slice / 16;
        for (double left = for_patches; left > 0;)
            left -= PatchAnnealer::effort_of_a_try * static_cast<double>(annealer_->improve());
        for (double left = slice - for_patches; left > 0 && is_next_small();) left -= colour(left);
        has_news_ = true;
    }

    /// Gives the effort that it took, about.
    double colour(double effort) {
        const std::span<const Vertex> component = remainder_->vertices_of(proved_);
        if (!open_) {
            open_.emplace(*reducer_, component, weights_.extra_decimals(), setting_.isa);
            given_ = 0;
        }
        std::vector<Vertex> patched;
        for (Vertex place = 0; place < component.size(); ++place) {
            if (annealer_->holds(remainder_->start_of(proved_) + place)) patched.push_back(place);
        }
        open_->offer(std::move(patched));
        effort =
            std::min(effort, given_ + 10'000 +
                                 20.0 * static_cast<double>(component.size() * component.size()));
        given_ += effort;
        if (open_->advance(effort)) return effort;
        for (const Vertex v : component) is_taken_[v] = 0;
        bound_ -= bounds_[proved_++];
        for (const Vertex place : open_->best()) {
            is_taken_[component[place]] = 1;
            bound_ += reducer_->weight(component[place]);
        }
        open_.reset();
        return effort;
    }

    void report() {
        const std::span<const Vertex> vertices = remainder_->vertices();
        for (Vertex place = remainder_->start_of(proved_); place < vertices.size(); ++place)
            is_taken_[vertices[place]] = annealer_->holds(place) ? 1 : 0;
        Wide weight = reducer_->secured();
        for (const Vertex v : vertices) weight += is_taken_[v] != 0 ? reducer_->weight(v) : 0;
        if (weight > weights_.to_beat(run_.team()))
            ExactWeights::offer(run_, reducer_->lift(is_taken_));
        credit_ -= effort_of_a_pass() / 2;
        const Wide bound = reducer_->secured() + bound_;
        bound <= weight ? run_.team().conclude() : weights_.offer_bound(run_.team(), bound);
    }

    Run& run_;
    ProofSetting setting_;
    ExactWeights weights_;
    std::optional<Reducer> reducer_;
    std::optional<Remainder> remainder_;
    double credit_ = -effort_of_a_pass();  // The searches have a first answer by then.
    std::vector<Wide> bounds_;             // By component.
    Wide bound_ = 0;                       // Of the remainder.
    Conflicts conflicts_;
    std::optional<PatchAnnealer> annealer_;
    std::vector<std::uint8_t> is_taken_;  // By vertex.
    bool has_news_ = false;
    std::size_t proved_ = 0;  // So many components.
    std::optional<ComponentProof> open_;
    double given_ = 0;  // To the open component.
};

Proof make_reductions_proof(const ProofSetting& setting) {
    if (setting.order != nullptr && !setting.is_named &&
        !has_few_conflicts(setting.team.instance().topology()))
        return {};
    return [setting](Run& run) { return std::make_unique<ReductionsProver>(run, setting); };
}

const char* need_of_reductions(const ProofSetting& setting) {
    const Team& team = setting.team;
    const Instance& whole = team.scope().whole();
    const Instance& part = team.instance();
    const bool edges_weigh_nothing =
        !whole.counts_edges() ||
        (whole.is_exact() && part.edge_range().low == 0 && part.edge_range().high == 0);
    const bool applies =
        ((edges_weigh_nothing && part.vertex_range().high > 0) || size_alone_matters(team)) &&
        team.scope().is_free() && ExactWeights::seeks_one(team);
    return applies ? nullptr : "vertex weights alone, and neither a bound on the size nor --top";
}

double bytes_for_reductions(const ProofSetting& setting) {
    const Topology& topology = setting.team.instance().topology();
    const double vertices = topology.vertices();
    return 150 * vertices + 12 * (1 - topology.density()) * vertices * vertices;
}

}  // namespace

extern const ProofEntry reductions_proof{make_reductions_proof, need_of_reductions,
                                         bytes_for_reductions};

}  // namespace mewc
