#include "search/proofs/reductions/component_proof.hpp"

#include "graph/edge_list.hpp"
#include "graph/matrix_builder.hpp"

namespace mewc {

extern const ProofEntry colouring_proof;

namespace {

Instance instance_of(Reducer& reducer, std::span<const Vertex> vertices, int extra_decimals) {
    MatrixBuilder matrix(vertices.size());
    for (Vertex place = 0; place < vertices.size(); ++place) {
        for (const Vertex u : reducer.conflicts_of(vertices[place]))
            matrix.connect(place, static_cast<Vertex>(std::ranges::lower_bound(vertices, u) -
                                                      vertices.begin()));
    }
    matrix.invert();
    // Weights that have more digits than a search holds must be decimals, and total well under
    // 2^63.
    const int decimals = extra_decimals > 0 ? extra_decimals + 1 : 0;
    Graph graph{.topology = std::move(matrix).finish(),
                .vertex_weights = make_column(vertices.size(), decimals, [&](std::size_t place) {
                    return Decimal(reducer.weight(vertices[place]), -decimals);
                })};
    return Instance(std::make_shared<const Graph>(std::move(graph)), Problem::vertex);
}

}  // namespace

ComponentProof::ComponentProof(Reducer& reducer, std::span<const Vertex> vertices,
                               int extra_decimals, Isa isa)
    : instance_(instance_of(reducer, vertices, extra_decimals)),
      options_{.exact = true},
      team_(instance_, options_),
      run_(team_, 0),
      order_(degeneracy_order(instance_.topology())),
      proof_(colouring_proof.make({team_, &order_, false, isa})),
      prover_(proof_(run_)) {}

void ComponentProof::offer(std::vector<Vertex> choice) {
    Weight weight = 0;
    for (const Vertex v : choice) weight += instance_.vertex_weight(v);
    if (weight > team_.best_weight()) run_.offer(std::move(choice), weight);
}

bool ComponentProof::advance(double effort) {
    return prover_->advance(effort) && !team_.stopped();
}

}  // namespace mewc
