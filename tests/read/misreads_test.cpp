// Tables that have a second, wrong reading, each beside a look-alike that must stay as it is.
#include "tests/read/cases.hpp"

namespace mewc::test {
namespace {

constexpr const char* triangle = "1-2:1 1-3:1 2-3:1";
constexpr const char* named_triangle = "ann-bo:1 ann-cy:1 bo-cy:1";
constexpr const char* weighted_triangle = "ann-bo:4 ann-cy:7 bo-cy:2";

bool notices(const char* text, const char* part) {
    return testing::Value(parse(text).report.notices, testing::Contains(HasSubstr(part)));
}

TEST(CountLine, IsNoEdge) {
    constexpr const char* dense = "1-2:1 1-3:1 1-4:1 2-3:1 2-4:1";
    expect_edges({{"4 5\n1 2\n1 3\n1 4\n2 3\n2 4\n", dense},
                  {"4,5\n1,2\n1,3\n1,4\n2,3\n2,4\n", dense},
                  {"4 4 5\n1 2\n1 3\n1 4\n2 3\n2 4\n", dense},
                  {"4\n5\n1 2\n1 3\n1 4\n2 3\n2 4\n", dense},
                  {"3\t2\n1\t2\t3\n2\t3\t0.5\n", numbered},
                  {"3 2\na b 3\nb c 0.5\n", named},
                  {"3 3\nann bo\nann cy\nbo cy\n", named_triangle},
                  {"3\n1 2 3\n2 3 0.5\n", numbered},
                  {"3\n0 3 0\n3 0 .5\n0 .5 0\n", numbered},
                  {"2 3\n1 2\n3 4\n4 5\n", "1-2:1 2-3:1 3-4:1 4-5:1"}});
    EXPECT_EQ(parse("9 2\n1 2 5\n2 3 6\n").graph->vertices(), 9U);
    EXPECT_EQ(parse("9 2\n0 2 5\n2 3 6\n").graph->labels.id(8), 8);
}

TEST(CountLine, IsRefusedWhereItMayBeAnEdgeOrIsWrong) {
    constexpr const char* doubtful = "4 3\n1 2\n1 3\n2 3\n";
    expect_errors({{doubtful, "--header no"}, {"5 9\n2 3 5\n3 4 6\n", "truncated"}});
    expect_edges({{doubtful, triangle, {.header = Header::yes}},
                  {doubtful, "1-2:1 1-3:1 2-3:1 3-4:1", {.header = Header::no}}});
}

TEST(HeaderRow, IsNoEdge) {
    expect_edges({{"mentor;pupil\nann;bo\nann;cy\nbo;cy\n", named_triangle},
                  {"From User\tTo User\nann\tbo\nann\tcy\nbo\tcy\n", named_triangle},
                  {"0,1\nann,bo\nann,cy\nbo,cy\n", named_triangle},
                  {"0,1,2\nann,bo,4\nann,cy,7\nbo,cy,2\n", weighted_triangle},
                  {"xi,yu\nann,bo\nann,cy\nbo,cy\n", "ann-bo:1 ann-cy:1 bo-cy:1 xi-yu:1"},
                  {"0,1,2\n1,2,5\n0,2,7\n", "0-1:2 0-2:7 1-2:5"}});
    expect_errors({{"tutor,tutee\nAnn,Bo\nAnn,Cy\nBo,Cy\n", "--header yes"},
                   {"0,1,2\n5,6,3.0\n6,7,1.5\n", "--header yes"}});
}

TEST(RowNames, AreNoEnds) {
    expect_edges({{"from to\n1 1 2\n2 1 3\n3 2 3\n", triangle},
                  {"a,b,weight\n7,ann,bo,4\n9,ann,cy,7\n12,bo,cy,2\n", weighted_triangle},
                  {"0;ann;bo;4\n1;ann;cy;7\n2;bo;cy;2\n", weighted_triangle},
                  {"from to\n1 2 3\n1 3 4\n", "1-2:3 1-3:4"}});
    expect_errors({{"0,11,12\n1,11,13\n2,12,13\n3,13,14\n4,12,14\n", "--columns 2,3"}});
}

TEST(Ends, AreFoundAmongOtherColumns) {
    expect_edges(
        {{"link no,x,y,weight\n5,ann,bo,4\n6,ann,cy,7\n7,bo,cy,2\n", weighted_triangle},
         {"ref,x,y,weight\nr1,ann,bo,4\nr2,ann,cy,7\nr3,bo,cy,2\n", weighted_triangle},
         {"id,friend,weight\nann,bo,4\nann,cy,7\nbo,cy,2\n", weighted_triangle},
         {"SUID,shared name,weight\n1,ann (pp) bo,4\n2,ann (pd) cy,7\n3,bo (pp) cy,2\n",
          weighted_triangle},
         {"#ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tOfficial Symbol Interactor A\t"
          "Official Symbol Interactor B\tOrganism Interactor A\tScore\n1\t5\t6\tann\tbo\t9606\t-\n"
          "2\t5\t7\tann\tcy\t9606\t-\n3\t6\t7\tbo\tcy\t9606\t-\n",
          named_triangle}});
    expect_errors({{"kind,x,y\nwork,ann,bo\nwork,ann,cy\nplay,bo,cy\n", "--columns 2,3"}});
}

TEST(Ends, AreNotTakenFromARelationOrAnIdOrAWeight) {
    expect_edges({{"ann,knows,bo\nann,knows,cy\nbo,knows,cy\n", named_triangle},
                  {"weight,x,y\n3,1,2\n0.5,3,2\n", numbered},
                  {"3 2\nu v w\n1 2 3\n2 3 0.5\n", numbered},
                  {"deal_id,buyer_id,seller_id\n90,1,2\n97,1,3\n93,2,3\n99,3,4\n95,2,4\n",
                   "1-2:1 1-3:1 2-3:1 2-4:1 3-4:1"}});
    expect_errors({{"0,1,2\n1,1,3\n2,1,4\n3,2,3\n4,2,4\n5,3,4\n", "--columns 2,3"}});
}

TEST(Ids, HaveOneMeaningInEachSpelling) {
    expect_edges({{"1e+05 7\n100000 8\n", "7-100000:1 8-100000:1"},
                  {"1e5 7\n100000 7\n", "100000-7:1 1e5-7:1"}});
}

TEST(TimesAndIds, AreNoWeights) {
    constexpr const char* stamped = "1 2 1500000100\n1 3 1500003700\n2 3 1500009000\n";
    constexpr const char* headed =
        "from,to,createdAt\n1,2,1500000100\n1,3,1500003700\n2,3,1500009000\n";
    expect_errors({{stamped, "time stamps"},
                   {"1,2,20200131\n1,3,20210601\n", "time stamps"},
                   {"from,to,t\n1,2,1500000100000\n1,3,1500003700000\n", "time stamps"}});
    expect_edges(
        {{stamped, triangle, {.columns = {"1", "2"}}},
         {headed, triangle},
         {"from,to,paper_id\n1,2,40\n1,3,12\n2,3,77\n", triangle},
         {"from,to,travel_time\n1,2,3\n2,3,0.5\n", numbered},
         {"from,to,weight\n1,2,1500000100\n1,3,1500003700\n", "1-2:1500000100 1-3:1500003700"},
         {"1 2 1000000000\n1 3 2000000000\n", "1-2:1000000000 1-3:2000000000"}});
    EXPECT_TRUE(notices(headed, "createdAt"));
}

TEST(Dictionaries, GiveTheirWeightUnderAnyDelimiterAndKey) {
    expect_edges(
        {{"a,b,{'kind': 'x, y', 'weight': 3}\nb,c,{'weight': np.float64(0.5)}\n", named},
         {"a\tb\t{'value': 3}\nb\tc\t{'value': 0.5}\n", named},
         {"u,v,data\na,b,\"{'Weight': 3}\"\nb,c,\"{'Weight': 0.5}\"\n", named},
         {"a b {'km': 3}\nb c {'km': 0.5}\n", named, {.columns = {"source", "target", "km"}}},
         {"a b {}\nb c {}\n", "a-b:1 b-c:1"}});
    EXPECT_TRUE(notices("a b {'km': 3}\n", "'km'"));
}

TEST(Matrix, HasNoEdgeAtAGap) {
    expect_edges({{",a,b,c\na,NA,3,NA\nb,3,NA,0.5\nc,NaN,0.5,NA\n", named},
                  {"a b c\na 0 3 0\nb NA 0 0.5\nc NA NA 0\n", named},
                  {"V1,V2,V3\n0,3,0\n3,0,0.5\n0,0.5,0\n", "V1-V2:3 V2-V3:0.5"},
                  {",V1,V2,V3\n1,NA,3,0\n2,NA,NA,0.5\n3,NA,NA,NA\n", numbered},
                  {"V1,V2,V3\n1,2,3\n2,3,0.5\n1,3,2\n", "1-2:3 1-3:2 2-3:0.5"}});
}

TEST(Matrix, MayNameOtherRowsThanColumns) {
    expect_edges({{"who,b,c\na,3,\nb,,0.5\n", named},
                  {"who,b,c,d\na,3,,\nb,,0.5,\nc,,,2\n", "a-b:3 b-c:0.5 c-d:2"},
                  {"   ann bo\nbo   4\ncy   7  2\n", weighted_triangle},
                  {"  1 2 3\n2 9\n3 8 7\n4 6 5 4\n", "1-2:9 1-3:8 1-4:6 2-3:7 2-4:5 3-4:4"}});
}

TEST(LastResort, RefusesWhatIsNoGraph) {
    expect_errors({{"name: mewc\nlicence: MIT\n", "does not look like an edge"},
                   {"depth = deep\nwidth = wide\n", "does not look like an edge"},
                   {"this file holds no graph at all\nbut only two lines of plain words\n",
                    "does not look like"},
                   {"version https://git-lfs.github.com/spec/v1\noid sha256:0a\nsize 12\n", "LFS"},
                   {"LEDA.GRAPH\nstring\nint\n-2\n", "LEDA"},
                   {"PAR1\x15\x04\x15PAR1", "Parquet"}});
}

}  // namespace
}  // namespace mewc::test
