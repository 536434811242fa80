#pragma once

#include <tuple>

#include "search/proofs/shifting/cost_network.hpp"

namespace mewc {

/// The choices that a node of the proof still holds, with costs that have been shifted from the
/// links to the values and on to `low`. Every choice costs what it did, no cost is negative, and
/// each group's cheapest value costs 0. So no choice costs less than `low`.
template <class Cost>
class ShiftedCosts {
public:
    using Link = NetworkShape::Link;

    /// Room for one link's work, which nodes do not keep.
    struct Scratch {
        std::vector<Cost> columns, cells, least;
        std::int64_t effort = 0;
    };

    explicit ShiftedCosts(const CostNetwork<Cost>& network)
        : network_(&network),
          cost_(network.own),
          sent_(network.sides),
          is_active_(network.links.size(), 1) {
        for (Vertex group = 0; group < network.groups(); ++group) {
            count_.push_back(network.values(group));
            for (Vertex value = 0; value < count_.back(); ++value) live_.push_back(value);
        }
    }

    Cost low() const { return low_; }
    /// The values that are left, in ascending order.
    std::span<const Vertex> live(Vertex group) const {
        return {&live_[network_->first[group]], count_[group]};
    }
    Cost cost(Vertex group, Vertex value) const { return cost_[network_->first[group] + value]; }
    /// Other links have nothing left to pay.
    bool is_active(std::size_t link) const { return is_active_[link] != 0; }
    /// What is left on a link for a value of `group`, which is one of its ends, and one of the
    /// other.
    [[gnu::always_inline]] Cost cell(const Link& link, Vertex group, Vertex own,
                                     Vertex others) const {
        if (group != link.one) std::swap(own, others);
        const Cost whole =
            link.is_sparse
                ? network_->sparse[link.cells].at(own, others)
                : network_->table[link.cells + std::size_t{own} * network_->values(link.other) +
                                  others];
        return whole - sent_[link.sides + own] -
               sent_[link.sides + network_->values(link.one) + others];
    }

    /// Drops the values of which `goes` holds, or that lift the cost above `limit`. False if no
    /// choice within the limit is left, as with shift().
    template <class Goes>
    bool drop(Vertex group, Cost limit, Goes goes) {
        Vertex* const values = &live_[network_->first[group]];
        Cost* const costs = &cost_[network_->first[group]];
        const Vertex* const end = std::remove_if(values, values + count_[group], [&](Vertex value) {
            return costs[value] > limit - low_ || goes(value);
        });
        count_[group] = static_cast<Vertex>(end - values);
        if (count_[group] == 0) return false;
        Cost least = costs[values[0]];
        for (const Vertex value : live(group)) least = std::min(least, costs[value]);
        for (const Vertex value : live(group)) costs[value] -= least;
        low_ += least;
        return true;
    }
    bool drop_dear(Vertex group, Cost limit) {
        return drop(group, limit, [](Vertex) { return false; });
    }

    /// Pools the costs of a link and of its ends, and gives the ends as much as they can take,
    /// about half each (MPLP++).
    bool shift(std::size_t index, Cost limit, Scratch& scratch) {
        const Link& link = network_->links[index];
        if (link.is_sparse) return shift_sparse(link, limit, scratch);
        const auto [rows, columns, row_cost, column_cost, row_sent, column_sent] = ends_of(link);
        const std::size_t width = columns.size();
        scratch.effort += static_cast<std::int64_t>(60 + 3 * (rows.size() + 2) * (width + 2) / 2);
        if (scratch.cells.size() < rows.size() * width) scratch.cells.resize(rows.size() * width);
        scratch.columns.resize(width);
        scratch.least.assign(width, 4 * network_->conflict);
        Cost* const before = scratch.columns.data();
        Cost* const after = scratch.least.data();
        for (std::size_t place = 0; place < width; ++place)
            before[place] = column_cost[columns[place]] - column_sent[columns[place]];

        Cost* pooled = scratch.cells.data();
        for (const Vertex row : rows) {
            const Cost* const cells =
                &network_->table[link.cells + std::size_t{row} * network_->values(link.other)];
            const Cost own = row_cost[row] - row_sent[row];
            Cost least = cells[columns[0]] + own + before[0];
            for (std::size_t place = 0; place < width; ++place)
                least =
                    std::min(least, pooled[place] = cells[columns[place]] + own + before[place]);
            // A row that is beyond the limit must go, and need not hold the columns down.
            const Cost kept = least > limit - low_ ? 0 : least / 2;
            for (std::size_t place = 0; place < width; ++place)
                after[place] = std::min(after[place], pooled[place] - kept);
            pooled += width;
        }
        // The two sides can trade any constant, which would otherwise drift.
        const Cost drift = after[0] - before[0];
        bool has_costs = false;
        pooled = scratch.cells.data();
        for (const Vertex row : rows) {
            Cost least = pooled[0] - after[0];
            Cost most = least;
            for (std::size_t place = 1; place < width; ++place) {
                least = std::min(least, pooled[place] - after[place]);
                most = std::max(most, pooled[place] - after[place]);
            }
            has_costs |= most > least;
            const Cost own = row_cost[row] - row_sent[row];
            row_sent[row] = least - own + drift;
            row_cost[row] = least;
            pooled += width;
        }
        for (std::size_t place = 0; place < width; ++place) {
            column_sent[columns[place]] = after[place] - before[place] - drift;
            column_cost[columns[place]] = after[place];
        }
        is_active_[index] = has_costs ? 1 : 0;
        return drop_dear(link.one, limit) && drop_dear(link.other, limit);
    }

    std::size_t bytes() const { return sizeof(Cost) * (cost_.size() + sent_.size()); }

private:
    auto ends_of(const Link& link) {
        Cost* const row_sent = &sent_[link.sides];
        return std::tuple(live(link.one), live(link.other), &cost_[network_->first[link.one]],
                          &cost_[network_->first[link.other]], row_sent,
                          row_sent + network_->values(link.one));
    }

    /// The same three passes, without a visit to each cell. Such a link stays active.
    bool shift_sparse(const Link& link, Cost limit, Scratch& scratch) {
        const SparseTable<Cost>& table = network_->sparse[link.cells];
        const auto [rows, columns, row_cost, column_cost, row_sent, column_sent] = ends_of(link);
        scratch.effort += static_cast<std::int64_t>(300 + 20 * (rows.size() + columns.size()) +
                                                    100 * table.cells.size());
        std::vector<Cost>& before = scratch.columns;
        before.clear();
        for (const Vertex column : columns)
            before.push_back(column_cost[column] - column_sent[column]);

        std::vector<Cost> given = table.least_of_rows(rows, columns, before);
        for (std::size_t place = 0; place < rows.size(); ++place) {
            const Cost own = row_cost[rows[place]] - row_sent[rows[place]];
            const Cost least = own + given[place];
            given[place] = own - (least > limit - low_ ? 0 : least / 2);
        }
        std::vector<Cost> taken = network_->turned[link.cells].least_of_rows(columns, rows, given);
        for (std::size_t place = 0; place < columns.size(); ++place) {
            const Cost after = std::min(before[place] + taken[place], 4 * network_->conflict);
            column_cost[columns[place]] = after;
            taken[place] = before[place] - after;
        }
        const Cost drift = -taken[0];
        const std::vector<Cost> left = table.least_of_rows(rows, columns, taken);
        for (std::size_t place = 0; place < rows.size(); ++place) {
            row_cost[rows[place]] += left[place] - row_sent[rows[place]];
            row_sent[rows[place]] = left[place] + drift;
        }
        for (std::size_t place = 0; place < columns.size(); ++place)
            column_sent[columns[place]] = -taken[place] - drift;
        return drop_dear(link.one, limit) && drop_dear(link.other, limit);
    }

    const CostNetwork<Cost>* network_;
    std::vector<Cost> cost_;  // By slot.
    std::vector<Cost> sent_;  // What a link has given to each value of its ends.
    std::vector<Vertex> live_;
    std::vector<Vertex> count_;
    std::vector<std::uint8_t> is_active_;
    Cost low_ = 0;
};

}  // namespace mewc
