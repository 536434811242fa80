#include "text/source.hpp"

#include <archive.h>
#include <sys/stat.h>
#include <zlib.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "graph/limits.hpp"

namespace mewc {
namespace {

using namespace std::string_view_literals;

/// Collects what read_some(buffer, room) gives, until it gives nothing.
template <class ReadSome>
Bytes collect(std::size_t expected, const Reading& reading, ReadSome read_some) {
    const auto refuse = [&] {
        reading.fail(0, "the content is over the limit of {} GiB", limits::input_bytes >> 30U);
    };
    if (expected > limits::input_bytes) refuse();
    Bytes bytes;
    bytes.reserve(expected);
    std::vector<char> chunk(std::size_t{1} << 16U);
    while (const std::size_t count = read_some(chunk.data(), chunk.size())) {
        if (bytes.size() + count > limits::input_bytes) refuse();
        bytes.resize(bytes.size() + count);
        std::memcpy(bytes.data() + bytes.size() - count, chunk.data(), count);
    }
    return bytes;
}

/// Stops a small archive of one endless line long before it fills the memory.
class LineGuard {
public:
    explicit LineGuard(const Reading& reading) : reading_(reading) {}
    std::size_t check(const char* chunk, std::size_t count) {
        const bool breaks =
            std::string_view(chunk, count).find_first_of("\n\r>") != std::string_view::npos;
        unbroken_ = breaks ? 0 : unbroken_ + count;
        if (unbroken_ > limits::line_bytes)
            reading_.fail(0, "a line is over the limit of {} MiB", limits::line_bytes >> 20U);
        return count;
    }

private:
    const Reading& reading_;
    std::size_t unbroken_ = 0;
};

// Through zlib itself, since libarchive does not check gzip's checksum.
Bytes gunzip(Bytes& packed, const Reading& reading) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    bool ended = false;
    LineGuard guard(reading);
    return collect(0, reading, [&](char* buffer, std::size_t room) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer);
        stream.avail_out = static_cast<uInt>(room);
        while (!ended && stream.avail_out > 0) {
            const int status = inflate(&stream, Z_NO_FLUSH);
            if (status == Z_STREAM_END) {
                ended =
                    stream.avail_in == 0 || *stream.next_in == 0;  // Else another member follows.
                inflateReset(&stream);
            } else if (status != Z_OK) {
                reading.fail(0, "the gzip data is damaged or truncated");
            }
        }
        return guard.check(buffer, room - stream.avail_out);
    });
}

Bytes unpack(const Bytes& packed, int (*support)(archive*), const Reading& reading) {
    const std::unique_ptr<archive, decltype(&archive_read_free)> source(archive_read_new(),
                                                                        archive_read_free);
    const auto refuse = [&] {
        reading.fail(0, "the {} data is damaged or truncated", reading.report.compression);
    };
    support(source.get());
    archive_read_support_format_raw(source.get());
    archive_entry* entry = nullptr;
    if (archive_read_open_memory(source.get(), packed.data(), packed.size()) != ARCHIVE_OK ||
        archive_read_next_header(source.get(), &entry) != ARCHIVE_OK ||
        archive_filter_count(source.get()) < 2) {
        refuse();
    }
    LineGuard guard(reading);
    return collect(0, reading, [&](char* buffer, std::size_t room) {
        const la_ssize_t count = archive_read_data(source.get(), buffer, room);
        if (count < 0) refuse();
        return guard.check(buffer, static_cast<std::size_t>(count));
    });
}

}  // namespace

Bytes read_bytes(const std::string& path, const Reading& reading) {
    const auto close = [](std::FILE* file) {
        if (file != stdin) std::fclose(file);
    };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
    if (!file) reading.fail(0, "cannot open it: {}", std::strerror(errno));
    struct stat status {};
    const bool sized = fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode);
    return collect(sized ? static_cast<std::size_t>(status.st_size) : 0, reading,
                   [&](char* buffer, std::size_t room) {
                       const std::size_t count = std::fread(buffer, 1, room, file.get());
                       if (std::ferror(file.get()) != 0)
                           reading.fail(0, "cannot read it: {}", std::strerror(errno));
                       return count;
                   });
}

void decompress(Bytes& bytes, const Reading& reading) {
    const std::string_view head = view_of(bytes);
    std::string& compression = reading.report.compression;
    if (head.starts_with("\x1f\x8b")) {
        compression = "gzip";
        bytes = gunzip(bytes, reading);
    } else if (head.starts_with("BZh") && head.size() >= 10 && head.substr(4, 6) == "1AY&SY") {
        compression = "bzip2";
        bytes = unpack(bytes, archive_read_support_filter_bzip2, reading);
    } else if (head.starts_with("\xfd"
                                "7zXZ\0"sv)) {
        compression = "xz";
        bytes = unpack(bytes, archive_read_support_filter_xz, reading);
    } else if (head.starts_with("\x28\xb5\x2f\xfd")) {
        compression = "zstd";
        bytes = unpack(bytes, archive_read_support_filter_zstd, reading);
    }
    const std::string_view content = view_of(bytes);
    if (content.starts_with("PK\3\4") ||
        (content.size() > 263 && content.substr(257, 6) == "ustar\0"sv) ||
        (content.size() > 265 && content.substr(257, 8) == "ustar  \0"sv)) {
        reading.fail(
            0, "this is a zip or tar archive, or a workbook; unpack the graph, or save it as CSV");
    }
}

}  // namespace mewc
