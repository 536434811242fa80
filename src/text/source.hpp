#pragma once

#include "graph/memory.hpp"
#include "text/reading.hpp"

namespace mewc {

using Bytes = AlignedVector<char>;

inline std::string_view view_of(const Bytes& bytes) {
    return {bytes.data(), bytes.size()};
}

/// A whole file, or standard input for "-".
Bytes read_bytes(const std::string& path, const Reading& reading);

/// Undoes gzip, bzip2, xz or zstd, if the content begins like one of them.
void decompress(Bytes& bytes, const Reading& reading);

/// Makes the bytes UTF-8 without a byte-order mark, with \n for every line end and plain spaces
/// for no-break ones.
void decode(Bytes& bytes, const Reading& reading);

/// A file decoded as graphs are, since editors save records and lists in the same ways.
struct TextFile {
    explicit TextFile(const std::string& path)
        : reading{path, options, report}, bytes(read_bytes(path, reading)) {
        decompress(bytes, reading);
        decode(bytes, reading);
    }
    ReadOptions options;
    ReadReport report;
    Reading reading;
    Bytes bytes;
};

}  // namespace mewc
