// A clique that Python moves, with every move checked before it is made.
#pragma once

#include <limits>

#include "graph/interruption.hpp"
#include "python/walk_run.hpp"
#include "records/record.hpp"
#include "search/core/local_search.hpp"
#include "search/solver/pair_limits.hpp"
#include "search/solver/solve.hpp"

namespace mewc::python {

class CheckedWalk {
public:
    /// A vertex, the mate of a swap or -1, and the delta in the search's integers.
    using Choice = std::tuple<Vertex, std::int64_t, Weight>;

    CheckedWalk(const LoadedGraph& loaded, const Request& request)
        : tables_(std::make_shared<const Tables>(loaded, request)),
          evaluator_(tables_->engine.make()),
          random_(request.search.seed),
          until_(query_array(instance_.vertices())),
          run_(instance_, tables_->request.search) {}

    /// The copy shares only the tables, which no move changes.
    CheckedWalk(const CheckedWalk& other)
        : tables_(other.tables_),
          evaluator_(with_members_of(*other.evaluator_, tables_->engine.make(other.size()))),
          random_(other.random_),
          until_(other.until_),
          weight_(other.weight_),
          largest_(other.largest_),
          run_(other.run_) {}

    void clear() {
        evaluator_->clear();
        weight_ = 0;
    }
    void add(Vertex v) {
        if (const VertexList missed = missed_by_outsider(v); missed.size > 0)
            throw Error(fmt::format("cannot add {}: it is not adjacent to {}", name(v),
                                    name(missed.data[0])));
        if (size() == evaluator_->capacity())
            evaluator_ = with_members_of(*evaluator_, tables_->engine.make(size() + 1));
        weight_ += evaluator_->gain(v);
        evaluator_->add(v);
        largest_ = std::max(largest_, size());
        run_.count(MoveKind::add, v, weight_, evaluator_->members());
    }
    void drop(Vertex v) {
        if (!contains(v))
            throw Error(fmt::format("cannot drop {}: it is not in the clique", name(v)));
        weight_ -= evaluator_->gain(v);
        evaluator_->drop(v);
        run_.count(MoveKind::drop, v, weight_, evaluator_->members());
    }
    void swap(Vertex v, std::optional<Vertex> mate) {
        const VertexList missed = missed_by_outsider(v);
        if (missed.size != 1)
            throw Error(fmt::format(
                "cannot swap {} in: it misses {} members of the clique, and must miss one", name(v),
                missed.size));
        if (mate && *mate != missed.data[0])
            throw Error(fmt::format("cannot swap {} for {}: the member that it misses is {}",
                                    name(v), name(*mate), name(missed.data[0])));
        const Move move = swap_of(v);
        weight_ += move.delta;
        evaluator_->swap(v, move.mate);
        run_.count(MoveKind::swap, v, weight_, evaluator_->members());
    }

    std::optional<Choice> best_add(const std::vector<Vertex>& barred) {
        return best(barred, [&](const Query& query) { return evaluator_->best_add(query); });
    }
    std::optional<Choice> best_swap(const std::vector<Vertex>& barred) {
        return best(barred, [&](const Query& query) { return evaluator_->best_swap(query); });
    }
    std::optional<Choice> best_drop(const std::vector<Vertex>& barred) {
        return best(barred, [&](const Query& query) {
            BestMove lightest(query);
            for (const Vertex v : evaluator_->members()) lightest.offer({-evaluator_->gain(v), v});
            return lightest.best();
        });
    }

    // Each in ascending order.
    std::vector<Choice> adds() {
        std::vector<Choice> moves;
        for (Vertex index = 0, count = evaluator_->add_count(); index < count; ++index) {
            const Vertex v = evaluator_->nth_add(index);
            moves.push_back(choice_of({evaluator_->gain(v), v}));
        }
        return moves;
    }
    std::vector<Choice> swaps() {
        const VertexList listed = evaluator_->swap_candidates();
        std::vector<Choice> moves;
        for (const Vertex v : std::vector(listed.begin(), listed.end()))
            moves.push_back(choice_of(swap_of(v)));
        return moves;
    }
    std::vector<Choice> drops() {
        std::vector<Choice> moves;
        for (const Vertex v : members()) moves.push_back(choice_of({-evaluator_->gain(v), v}));
        return moves;
    }
    std::vector<Vertex> members() const {
        std::vector clique(evaluator_->members().begin(), evaluator_->members().end());
        std::ranges::sort(clique);
        return clique;
    }

    bool contains(Vertex v) const { return v < instance_.vertices() && evaluator_->contains(v); }
    Vertex size() const { return evaluator_->size(); }
    std::string weight_text() const {
        return instance_.is_exact() ? instance_.real_text(weight_) : run_.weight_text(members());
    }
    int decimals() const { return instance_.decimals(); }
    bool minimises() const { return instance_.minimises(); }
    std::string evaluator() const { return name_of(tables_->engine.kind()); }
    WalkRun& run() { return run_; }
    std::string record(double read_seconds) {
        Result result = run_.result();
        result.evaluator = tables_->engine.kind();
        result.isa = tables_->engine.isa();
        result.lanes = tables_->engine.lanes(largest_);
        return record_line(instance_, tables_->request, result, read_seconds);
    }

private:
    struct Tables {
        Tables(const LoadedGraph& loaded, Request asked)
            : request(std::move(asked)),
              instance(instance_for(request, loaded.graph)),
              engine(instance, admitted_evaluator(instance, request.search),
                     resolve_isa(request.search.isa), 0, request.search.lanes) {
            if (request.search.uses_default_limit())
                request.search.time_limit = std::numeric_limits<double>::infinity();
        }
        Request request;
        Instance instance;
        Engine engine;
    };

    static Choice choice_of(const Move& move) {
        return {move.vertex, move.mate == no_vertex ? -1 : std::int64_t{move.mate}, move.delta};
    }
    std::string name(Vertex v) const { return excerpt(instance_.graph().labels.text(v)); }
    Move swap_of(Vertex v) { return evaluator_->best_swap_among({&v, 1}, {}); }

    VertexList missed_by_outsider(Vertex v) {
        if (v >= instance_.vertices()) throw Error("a vertex is not in the graph");
        if (contains(v)) throw Error(fmt::format("{} is in the clique already", name(v)));
        return evaluator_->members_missed_by(v);
    }

    template <class Choose>
    std::optional<Choice> best(const std::vector<Vertex>& barred, Choose choose) {
        for (const Vertex v : barred) until_.at(v) = 1;
        const Move move = choose(Query{.until = until_.data(), .salt = random_.bits()});
        for (const Vertex v : barred) until_[v] = 0;
        return move ? std::optional(choice_of(move)) : std::nullopt;
    }

    std::shared_ptr<const Tables> tables_;
    const Instance& instance_ = tables_->instance;
    std::unique_ptr<Evaluator> evaluator_;
    Random random_;
    AlignedVector<std::uint32_t> until_;
    Weight weight_ = 0;
    Vertex largest_ = 0;
    WalkRun run_;
};

inline void bind_walk(py::module_& module) {
    py::class_<CheckedWalk>(module, "Walk")
        .def(py::init(
            [](const LoadedGraph& loaded, const OptionList& options, const StopFlag& stop) {
                const py::gil_scoped_release without_gil;
                const InterruptionScope scope(&stop.raised);
                if (loaded.graph->vertices() == 0)
                    throw Error("a walk needs a graph with a vertex");
                const Request request = request_from(options);
                check_options(request.search);
                return std::make_unique<CheckedWalk>(loaded, request);
            }))
        .def("copy", [](const CheckedWalk& walk) { return std::make_unique<CheckedWalk>(walk); })
        .def("running", [](CheckedWalk& walk) { return walk.run().running(); })
        .def("moves", [](CheckedWalk& walk) { return walk.run().moves(); })
        .def("signature", [](CheckedWalk& walk) { return walk.run().signature(); })
        .def("steps_from",
             [](CheckedWalk& walk, std::size_t first) { return walk.run().steps_from(first); })
        .def("record", &CheckedWalk::record)
        .def("clear", &CheckedWalk::clear)
        .def("add", &CheckedWalk::add)
        .def("drop", &CheckedWalk::drop)
        .def("swap", &CheckedWalk::swap)
        .def("best_add", &CheckedWalk::best_add)
        .def("best_swap", &CheckedWalk::best_swap)
        .def("best_drop", &CheckedWalk::best_drop)
        .def("adds", &CheckedWalk::adds)
        .def("swaps", &CheckedWalk::swaps)
        .def("drops", &CheckedWalk::drops)
        .def("members", &CheckedWalk::members)
        .def("contains", &CheckedWalk::contains)
        .def("size", &CheckedWalk::size)
        .def("weight_text", &CheckedWalk::weight_text)
        .def("decimals", &CheckedWalk::decimals)
        .def("minimises", &CheckedWalk::minimises)
        .def("evaluator", &CheckedWalk::evaluator);
}

}  // namespace mewc::python
