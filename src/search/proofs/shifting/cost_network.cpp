#include "search/proofs/shifting/cost_network.hpp"

#include <numeric>

#include "graph/interruption.hpp"

namespace mewc {

NetworkShape::NetworkShape(const Instance& part)
    : first(part.graph().groups.count() + 1),
      vertex_at(part.vertices()),
      links_of(part.graph().groups.count()) {
    const std::vector<Vertex>& group_of = part.graph().groups.of;
    for (const Vertex group : group_of) value_of.push_back(first[group + 1]++);
    std::partial_sum(first.begin(), first.end(), first.begin());
    for (Vertex v = 0; v < part.vertices(); ++v) vertex_at[first[group_of[v]] + value_of[v]] = v;

    std::vector<Vertex> linked_to(groups(), no_vertex);
    std::vector<std::size_t> link_with(groups());
    for (Vertex one = 0; one < groups(); ++one) {
        const auto link = [&](Vertex other) {
            if (other <= one) return;
            if (std::exchange(linked_to[other], one) != one) {
                link_with[other] = links.size();
                for (const Vertex end : {one, other})
                    links_of[end].push_back(static_cast<std::uint32_t>(links.size()));
                links.push_back({one, other, 0, sides});
                cells += std::size_t{values(one)} * values(other);
                sides += values(one) + values(other);
            }
            ++links[link_with[other]].listed;
        };
        if (!part.unlisted_weight()) {
            for (Vertex other = one + 1; other < groups(); ++other) link(other);
            continue;
        }
        for (Vertex slot = first[one]; slot < first[one + 1]; ++slot) {
            part.for_each_listed(vertex_at[slot], [&](Vertex u, Weight) { link(group_of[u]); });
            for (const Vertex u : part.topology().listed()->conflicts.list_of(vertex_at[slot]))
                link(group_of[u]);
        }
    }
    // Full tables are quicker, for as long as they are small.
    constexpr std::size_t few_cells = std::size_t{1} << 23U;
    place_tables(part.unlisted_weight() && cells > few_cells);
}

void NetworkShape::place_tables(bool may_be_sparse) {
    cells = 0;
    for (Link& link : links) {
        const std::size_t own = std::size_t{values(link.one)} * values(link.other);
        link.is_sparse =
            may_be_sparse && own > 4 * (link.listed + values(link.one) + values(link.other));
        link.cells = link.is_sparse ? sparse_links++ : std::exchange(cells, cells + own);
    }
}

template <class Cost>
CostNetwork<Cost>::CostNetwork(const Team& team, NetworkShape shape, Cost unit)
    : NetworkShape(std::move(shape)),
      weights(team),
      seeks_one(ExactWeights::seeks_one(team)),
      unit(unit) {
    const Instance& part = team.instance();
    const std::vector<Vertex>& group_of = part.graph().groups.of;
    const bool is_listed = part.unlisted_weight().has_value();
    constexpr Cost barred = Cost{-1} << (8 * sizeof(Cost) - 1);
    // First the weights themselves.
    table.assign(cells, is_listed ? 0 : barred);
    sparse.resize(sparse_links);
    std::vector<const Link*> link_with(groups());
    for (Vertex one = 0; one < groups(); ++one) {
        interruption_point();
        for (const std::uint32_t link : links_of[one]) link_with[links[link].other] = &links[link];
        for (Vertex value = 0; value < values(one); ++value) {
            const Vertex v = vertex_at[first[one] + value];
            const auto enter = [&](Vertex u, Wide weight) {
                const Vertex other = group_of[u];
                if (other <= one) return;
                const Link& link = *link_with[other];
                const auto cost = static_cast<Cost>(weight);
                if (link.is_sparse)
                    return sparse[link.cells].cells.push_back({value, value_of[u], cost});
                table[link.cells + std::size_t{value} * values(other) + value_of[u]] = cost;
            };
            own.push_back(static_cast<Cost>(weights.own(v)));
            weights.for_each_pair(v, enter);
            if (!is_listed) continue;
            for (const Vertex u : part.topology().listed()->conflicts.list_of(v)) enter(u, barred);
        }
    }
    const auto turn_into_costs = [&](std::span<Cost> block) {
        const Cost heaviest = std::ranges::max(block);
        if (heaviest == barred) return;
        Cost dearest = 0;
        for (Cost& cell : block) {
            if (cell != barred) dearest = std::max(dearest, cell = (heaviest - cell) * unit);
        }
        top += heaviest;
        conflict += dearest;
    };
    for (Vertex group = 0; group < groups(); ++group)
        turn_into_costs(std::span(own).subspan(first[group], values(group)));
    std::vector<Cost> block;
    for (const Link& link : links) {
        if (!link.is_sparse) {
            turn_into_costs(std::span(table).subspan(
                link.cells, std::size_t{values(link.one)} * values(link.other)));
            continue;
        }
        SparseTable<Cost>& listed = sparse[link.cells];
        std::sort(listed.cells.begin(), listed.cells.end());
        block.assign(1, listed.usual);
        for (const auto& cell : listed.cells) block.push_back(cell.cost);
        turn_into_costs(block);
        listed.usual = block[0];
        for (std::size_t index = 1; index < block.size(); ++index)
            listed.cells[index - 1].cost = block[index];
    }
    conflict += unit;
    std::ranges::replace(table, barred, conflict);
    for (SparseTable<Cost>& listed : sparse) {
        for (auto& cell : listed.cells) cell.cost = cell.cost == barred ? conflict : cell.cost;
        turned.push_back(listed.transposed());
    }
}

template struct CostNetwork<Weight>;
template struct CostNetwork<Wide>;

// Each block's spread is at most twice its greatest magnitude.
Wide span_of_choices(const Team& team, const NetworkShape& shape) {
    const Instance& part = team.instance();
    const Groups& groups = part.graph().groups;
    const ExactWeights weights(team);
    const auto magnitude = [](Wide weight) { return weight < 0 ? -weight : weight; };
    Wide span = 0;
    std::vector<Wide> greatest(groups.count());  // Towards each later group, and within this one.
    for (Vertex one = 0; one < groups.count(); ++one) {
        for (Vertex slot = shape.first[one]; slot < shape.first[one + 1]; ++slot) {
            greatest[one] = std::max(greatest[one], magnitude(weights.own(shape.vertex_at[slot])));
            weights.for_each_pair(shape.vertex_at[slot], [&](Vertex u, Wide weight) {
                if (groups.of[u] > one)
                    greatest[groups.of[u]] = std::max(greatest[groups.of[u]], magnitude(weight));
            });
        }
        span += 2 * std::exchange(greatest[one], 0);
        for (const std::uint32_t link : shape.links_of[one])
            span += 2 * std::exchange(greatest[shape.links[link].other], 0);
    }
    return span;
}

}  // namespace mewc
