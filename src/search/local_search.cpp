#include "search/local_search.hpp"

#include "search/lscc.hpp"
#include "search/mnts.hpp"
#include "search/pls.hpp"

namespace mewc {

std::unique_ptr<LocalSearch> make_local_search(Algorithm algorithm, Walk& walk,
                                               const Parameters& parameters) {
    if (algorithm == Algorithm::pls) return std::make_unique<Pls>(walk, parameters);
    if (algorithm == Algorithm::lscc) return std::make_unique<Lscc>(walk, parameters);
    return std::make_unique<Mnts>(walk, parameters);
}

}  // namespace mewc
