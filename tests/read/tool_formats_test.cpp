// The formats of other graph tools, each known by its content alone.
#include "tests/read/cases.hpp"

namespace mewc::test {
namespace {

constexpr const char* named_plain = "a-b:1 b-c:1";

TEST(Gephi, ReadsGexfAndGdf) {
    constexpr const char* gexf =
        R"(<gexf><graph><nodes><node id="1" label="Ann"/><node id="2" label="Bo"/>
        <node id="3" label="Cy"/></nodes><edges><edge source="1" target="2" weight="3"/>
        <edge source="2" target="3" weight="0.5"/></edges></graph></gexf>)";
    expect_edges({{gexf, numbered},
                  {"nodedef>name VARCHAR\na\nb\nc\nedgedef>node1 VARCHAR,node2 VARCHAR,weight "
                   "DOUBLE\na,b,3\nb,c,0.5\n",
                   named}});
    EXPECT_THAT(parse(gexf).graph->labels.captions, testing::ElementsAre("Ann", "Bo", "Cy"));
    expect_errors({{"<gexf><graph><nodes><node id='1'/>", "line 1"}});
}

TEST(NodeLinkJson, ReadsLinksOrEdgesByIdOrIndex) {
    expect_edges(
        {{R"({"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"edges":[{"source":"a","target":"b","weight":3},{"source":"b","target":"c","weight":0.5}]})",
          named},
         {R"({"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":0,"target":1,"value":3},{"source":1,"target":2,"value":0.5}]})",
          "0-1:3 1-2:0.5"}});
    EXPECT_THAT(error_of([] { parse("{\"nodes\":" + std::string(100'000, '[')); }),
                HasSubstr("nest"));
}

TEST(Sif, ReadsPairsAndFans) {
    expect_edges({{"a pp b\nb pp c\n", named_plain},
                  {"b\tpd\ta\tc\nd\n", named_plain, {.format = Format::sif}},
                  {"a b pp\nb c pp\n", named_plain}});
}

TEST(Dot, ReadsChainsAttributesAndSubgraphs) {
    expect_edges({{"graph { a -- b -- c }", named_plain},
                  {"// x\nstrict digraph G { b -> {a; c}; }", named_plain},
                  {"graph { subgraph s { edge [weight=3]; a -- b } \"b\":n -- c [weight=\"0.5\"] }",
                   named}});
    expect_errors({{"graph { a -- b", "line 1"}});
    EXPECT_THAT(error_of([] { parse("graph " + std::string(100'000, '{')); }), HasSubstr("nest"));
}

TEST(SmallFormats, AreRead) {
    expect_edges(
        {{"# a\nb 3\n# b\nc 0.5\n", named},
         {"1 a\n2 b\n3 c\n#\n1 2 3\n2 3 0.5\n", numbered},
         {"dl n=3 format=edgelist1\nlabels embedded\ndata:\na b 3\nb c 0.5\n", named},
         {"DL N=3\nFORMAT=FULLMATRIX\nLABELS:\na,b,c\nDATA:\n0 3 0\n3 0 .5\n0 .5 0\n", named},
         {">>graph6<<Bg\n", "0-1:1 1-2:1"},
         {":Fa@x^\n", "0-1:1 0-2:1 1-2:1 5-6:1"}});
}

TEST(Mdplib, KeepsAZeroAsAnEdgeAndTellsTheSize) {
    const LoadedGraph loaded = parse("3 2\n0 1 0\n0 2 1.5\n1 2 2\n");
    EXPECT_EQ(edges_of(*loaded.graph), "0-1:0 0-2:1.5 1-2:2");
    EXPECT_EQ(loaded.report.clique_size, 2U);
    expect_errors({{"4 2\n0 1 1\n0 2 1\n0 3 1\n1 2 1\n", "truncated"}});
}

}  // namespace
}  // namespace mewc::test
