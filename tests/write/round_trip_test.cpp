#include <sstream>

#include "tests/support.hpp"

namespace mewc::test {
namespace {

std::string written(const Graph& graph, Format format) {
    std::ostringstream out;
    write_graph(out, graph, format);
    return out.str();
}

TEST(RoundTrip, EveryWriterKeepsTheGraph) {
    const std::vector<std::string> names{
        "=SUM(A1)",   "'=x", "a,b",    "say \"hi\"", " padded ", "<b>&amp;", "#tag", "two\nlines",
        "Zo\xc3\xab", "-7",  "source", "p edge 1 1", "007",      "@at",      "%"};
    for (std::uint64_t seed = 0; seed < 400; seed += stride) {
        Random random(seed);
        const Vertex vertices = random.below(15);
        Graph graph = *weighted_graph(vertices, random.fraction(), seed, -5000, 5000);
        graph.edge_weights.decimals = static_cast<int>(random.below(20));
        if (seed % 2 == 0) graph.vertex_weights = {};
        if (seed % 5 == 0) graph.edge_weights = {};
        for (Vertex v = 0; v < graph.vertices(); ++v) {
            if (seed % 3 == 1)
                graph.labels.names.push_back(names[(v + seed) % names.size()] +
                                             (graph.vertices() == 1 ? "x" : ""));
            if (seed % 3 == 2) graph.labels.ids.push_back(std::int64_t{v} * 400'000'000 - 7);
        }
        std::sort(graph.labels.names.begin(), graph.labels.names.end());
        for (const Format format : {Format::dimacs, Format::mtx, Format::csv, Format::graphml}) {
            const std::string text = written(graph, format);
            std::string hash;
            const std::string error = error_of([&] { hash = graph_hash(*parse(text).graph); });
            ASSERT_EQ(hash, graph_hash(graph)) << text << error;
        }
    }
}

TEST(RoundTrip, CsvLabelsAreNeverFormulas) {
    EXPECT_EQ(written(*parse("\"=1+1\",\"@x\",2\n").graph, Format::csv),
              "source,target,weight\n\"'=1+1\",\"'@x\",2\n");
}

TEST(Hash, SeesLabelsEdgesAndWeightsButNotTheirOrder) {
    const auto hash = [](const char* text) { return graph_hash(*parse(text).graph); };
    EXPECT_EQ(hash("a,b,1\nb,c,2\n"), hash("c b 2.0\nb a 1\n"));
    for (const char* other : {"a,b,1\nb,c,3\n", "a,b,1\na,c,2\n", "a,b,1\nb,d,2\n"})
        EXPECT_NE(hash("a,b,1\nb,c,2\n"), hash(other));
}

}  // namespace
}  // namespace mewc::test
