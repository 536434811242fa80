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

}  // namespace mewc
