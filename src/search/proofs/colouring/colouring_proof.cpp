// The proof by colouring: root after root from a board. The first thread also keeps the upper
// bound.
#include "search/proofs/colouring/gap_closer.hpp"
#include "search/proofs/proof.hpp"

namespace mewc {
namespace {

class ColouringProver final : public Prover {
public:
    ColouringProver(Run& run, std::shared_ptr<ProofBoard> board, bool is_reduced)
        : run_(run), board_(std::move(board)), is_reduced_(is_reduced), search_(make_search()) {}

    bool advance(double given) override {
        auto effort = static_cast<std::int64_t>(given);
        if (run_.thread() == 0 && is_long()) {
            if (!closer_) closer_.emplace(run_, *board_, make_search());
            const auto share = static_cast<std::int64_t>(static_cast<double>(effort) * gap_share());
            gap_credit_ += share;
            gap_credit_ = std::min<std::int64_t>(gap_credit_ - closer_->advance(gap_credit_), 0);
            effort -= share;
        }
        for (credit_ += effort; credit_ > 0 && run_.running();) {
            std::optional<std::int64_t> spent;
            if (search_->is_open()) {
                spent = search_->advance(credit_);
            } else if (root_ = board_->take_root(run_.thread()); root_ < board_->roots().size()) {
                ++roots_taken_;
                spent = search_->open(board_->roots()[root_]);
            } else {
                if (board_->first_open() == board_->roots().size()) run_.team().conclude();
                run_.poll();
                return false;
            }
            credit_ -= spent.value_or(0);
            effort_ += spent.value_or(0);
        }
        return true;
    }

    Outlook outlook() const override {
        // The projection is some ten times too high, and early in a deep tree far more.
        constexpr double near_projection = 2e11;          // About a minute, in truth.
        constexpr double hopeless_projection = 1e14;      // Hours.
        constexpr std::int64_t blind_effort = 3'000'000;  // Before it, a projection means nothing.
        // Up to this size a whole proof often takes less than a second, so it gets that long.
        const bool is_small = run_.team().instance().vertices() <= 300 && effort_ < 300'000'000;
        const double projected = projected_effort();
        if (projected < near_projection || effort_ < blind_effort || is_small) return Outlook::near;
        return projected > hopeless_projection ? Outlook::hopeless : Outlook::far;
    }

    double share_done() const override {
        if (!is_long()) return 0;
        const std::size_t first = board_->first_open();
        return board_->share_before(first, first == root_ ? search_->progress() : 0,
                                    run_.team().instance().topology());
    }
    std::optional<double> effort_spent() const override { return static_cast<double>(effort_); }

private:
    std::unique_ptr<RootSearch> make_search() const {
        return board_->suits_kernel() ? make_kernel_search(run_, *board_)
                                      : make_sized_search(run_, *board_);
    }

    /// A bound and a share done each read the whole graph, most of which peeling skips, so shorter
    /// proofs go without.
    bool is_long() const {
        const std::size_t edges =
            board_->matrix() == nullptr ? run_.team().instance().topology().edges() : 0;
        return effort_ > static_cast<std::int64_t>(10'000'000 + 50 * edges);
    }

    /// What this thread's part would take if all roots were like those so far.
    double projected_effort() const {
        // Only its own roots count: the earlier ones on the board may still be open on other
        // threads.
        const double roots_done =
            std::max(static_cast<double>(roots_taken_) - 1, 0.0) + search_->progress();
        const double own_roots =
            static_cast<double>(board_->roots().size()) / run_.team().options().threads;
        return static_cast<double>(effort_) * own_roots / std::max(roots_done, 1e-30);
    }

    /// The part of its effort that lowers the upper bound. Whoever waits wants to see the gap.
    double gap_share() const {
        const Outlook now = is_reduced_ ? Outlook::near : outlook();
        if (is_reduced_ || !run_.team().options().exact)
            return now == Outlook::near ? 0.03 : now == Outlook::far ? 0.2 : 0.8;
        const bool shows_gap =
            effort_ < 4'000'000'000 && (now != Outlook::near || effort_ > 400'000'000);
        return now == Outlook::hopeless ? 0.4 : shows_gap ? 0.12 : 0.02;
    }

    Run& run_;
    std::shared_ptr<ProofBoard> board_;
    bool is_reduced_;
    std::unique_ptr<RootSearch> search_;
    std::optional<GapCloser> closer_;
    std::size_t root_ = 0;
    std::size_t roots_taken_ = 0;
    std::int64_t effort_ = 0;
    std::int64_t credit_ = 0;  // Opening a root may take many turns' effort.
    std::int64_t gap_credit_ = 0;
};

Proof make_colouring_proof(const ProofSetting& setting) {
    // With negative weights a clique need not be maximal, so a proof meets all the subsets of a
    // neighbourhood. Past some hundred vertices it never ends, and at 1,000 its tables take 28 MB.
    constexpr Vertex hopeless_if_signed = 1000;
    const Team& team = setting.team;
    if (!team.options().exact && team.instance().is_signed() &&
        setting.order->degeneracy >= hopeless_if_signed)
        return {};
    return [board =
                std::make_shared<ProofBoard>(team, *setting.order, setting.is_reduced, setting.isa),
            is_reduced = setting.is_reduced](Run& run) {
        return std::make_unique<ColouringProver>(run, board, is_reduced);
    };
}

const char* need_of_colouring(const ProofSetting& setting) {
    return setting.order != nullptr ? nullptr : "a graph that is searched with all its pairs";
}

double bytes_for_colouring(const ProofSetting& setting) {
    constexpr double bytes_of_a_cell = 28;  // In the neighbourhood, the matrix, tables and nodes.
    return bytes_of_a_cell * setting.order->degeneracy * setting.order->degeneracy *
           (setting.team.options().threads + 1);
}

}  // namespace

extern const ProofEntry colouring_proof{make_colouring_proof, need_of_colouring,
                                        bytes_for_colouring};

}  // namespace mewc
