#include "read/foreign.hpp"

#include "text/file_name.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

using namespace std::string_view_literals;

struct Foreign {
    std::string_view start;
    const char* name;
    const char* remedy;
};

constexpr const char* from_r =
    "in R, load it and save it with write.csv, or igraph's write_graph as GraphML";
constexpr const char* from_python =
    "load it in Python and pass it to mewc.solve, or save it as CSV";

constexpr std::array foreign_bytes{
    Foreign{"PAR1", "a Parquet file", "convert it with pandas.read_parquet(FILE).to_csv(OUT)"},
    Foreign{"ARROW1\0"sv, "an Arrow or Feather file",
            "convert it with pandas.read_feather(FILE).to_csv(OUT)"},
    Foreign{"X\n\0\0\0"sv, "an RDS file of R", from_r},
    Foreign{"RDX2\n", "an RData file of R", from_r},
    Foreign{"RDX3\n", "an RData file of R", from_r},
    Foreign{"\x93NUMPY", "a NumPy .npy file", from_python},
    Foreign{"\x80\x04\x95", "a Python pickle", from_python},
    Foreign{"\x80\x05\x95", "a Python pickle", from_python},
    Foreign{"\x89HDF\r\n", "an HDF5 file", from_python},
    Foreign{"MATLAB 5.0 MAT", "a MATLAB file", "save the matrix with writematrix"},
    Foreign{"MATLAB 7.3 MAT", "a MATLAB file", "save the matrix with writematrix"},
    Foreign{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or an encrypted one",
            "save it as .xlsx or CSV"},
    Foreign{"SQLite format 3", "an SQLite database", "export the edges as CSV"},
    Foreign{"7z\xbc\xaf", "a 7z archive", "unpack the graph"},
    Foreign{"Rar!\x1a", "a RAR archive", "unpack the graph"},
    Foreign{"%PDF-", "a PDF document", "export the data behind it as CSV"},
};

constexpr const char* from_leda = "convert it with NetworkX: write_graphml(read_leda(FILE), OUT)";
constexpr const char* web_page = "download the raw file that it shows";

/// In lower case.
constexpr std::array foreign_text{
    Foreign{"version https://git-lfs", "a Git LFS pointer",
            "run git lfs pull to get the file itself"},
    Foreign{"version https://hawser", "a Git LFS pointer",
            "run git lfs pull to get the file itself"},
    Foreign{"/annex/objects/", "a git-annex pointer", "run git annex get to get the file itself"},
    Foreign{"leda.graph", "a LEDA graph", from_leda},
    Foreign{"<!doctype html", "a web page", web_page},
    Foreign{"<html", "a web page", web_page},
    Foreign{"404: not found", "a server's error message", "download the file again"},
    Foreign{"(tlp ", "a Tulip graph", "export it as GML"},
};

template <class Known>
void refuse_any_of(const Known& known, std::string_view start, const Reading& reading) {
    for (const Foreign& each : known) {
        if (start.starts_with(each.start))
            reading.fail(0, "this is {}, which mewc does not read; {}", each.name, each.remedy);
    }
}

}  // namespace

void refuse_foreign_bytes(std::string_view bytes, const Reading& reading) {
    refuse_any_of(foreign_bytes, bytes, reading);
}

void refuse_foreign_text(std::string_view text, const Reading& reading) {
    for (const char* section : {"\nEDGE_WEIGHT_SECTION", "\nNODE_COORD_SECTION"}) {
        if (text.substr(0, 2000).find(section) != std::string_view::npos)
            reading.fail(0,
                         "this is a TSPLIB file, which mewc does not read; load it with tsplib95, "
                         "and pass its get_graph() to mewc.solve");
    }
    std::string_view first;
    if (!Lines(text, reading).next_content(first, "#")) return;
    refuse_any_of(foreign_text, lower_case(first.substr(0, 40)), reading);
    const std::string_view start = text.substr(first.data() - text.data(), 400);
    if ((first[0] == '{' || first[0] == '[') &&
        (format_extension(reading.name) == "cfn" || start.find("mustbe") != std::string_view::npos))
        reading.fail(0,
                     "this is a CFN file of toulbar2, which mewc does not read; toulbar2 -z=1 "
                     "writes it as WCSP");
}

}  // namespace mewc
