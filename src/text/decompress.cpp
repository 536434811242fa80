// Each codec through its own library: libarchive skips gzip's checksum, and takes a file that is
// cut within the header of a later stream for a whole one.
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <memory>

#include "text/collect.hpp"

namespace mewc {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void refuse_damaged(const Reading& reading) {
    reading.fail(0, "the {} data is damaged or truncated", reading.report.compression);
}

/// Tapes and some copies pad a file with zeros.
bool is_padding(const void* rest, std::size_t size) {
    return std::string_view(static_cast<const char*>(rest), size).find_first_not_of('\0') ==
           std::string_view::npos;
}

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
                    is_padding(stream.next_in, stream.avail_in);  // Else another member follows.
                inflateReset(&stream);
            } else if (status != Z_OK) {
                refuse_damaged(reading);
            }
        }
        return guard.check(buffer, room - stream.avail_out);
    });
}

Bytes bunzip2(Bytes& packed, const Reading& reading) {
    bz_stream stream{};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    const std::unique_ptr<bz_stream, decltype(&BZ2_bzDecompressEnd)> closer(&stream,
                                                                            BZ2_bzDecompressEnd);
    stream.next_in = packed.data();
    stream.avail_in = static_cast<unsigned>(packed.size());
    bool ended = false;
    LineGuard guard(reading);
    return collect(0, reading, [&](char* buffer, std::size_t room) {
        stream.next_out = buffer;
        stream.avail_out = static_cast<unsigned>(room);
        while (!ended && stream.avail_out > 0) {
            const int status = BZ2_bzDecompress(&stream);
            if (status == BZ_STREAM_END) {
                ended = is_padding(stream.next_in, stream.avail_in);
                BZ2_bzDecompressEnd(&stream);
                if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
            } else if (status != BZ_OK || (stream.avail_in == 0 && stream.avail_out > 0)) {
                refuse_damaged(reading);
            }
        }
        return guard.check(buffer, room - stream.avail_out);
    });
}

Bytes unxz(Bytes& packed, const Reading& reading) {
    lzma_stream stream{};
    if (lzma_stream_decoder(&stream, limits::input_bytes, LZMA_CONCATENATED) != LZMA_OK)
        throw std::bad_alloc();
    const std::unique_ptr<lzma_stream, decltype(&lzma_end)> closer(&stream, lzma_end);
    stream.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
    stream.avail_in = packed.size();
    lzma_ret status = LZMA_OK;
    LineGuard guard(reading);
    return collect(0, reading, [&](char* buffer, std::size_t room) {
        stream.next_out = reinterpret_cast<std::uint8_t*>(buffer);
        stream.avail_out = room;
        while (status == LZMA_OK && stream.avail_out > 0) status = lzma_code(&stream, LZMA_FINISH);
        if (status != LZMA_OK && status != LZMA_STREAM_END) refuse_damaged(reading);
        return guard.check(buffer, room - stream.avail_out);
    });
}

/// pzstd announces each frame with a skippable one of 12 bytes.
constexpr std::string_view frame_announcement = "\x50\x2a\x4d\x18\x04\0\0\0"sv;

Bytes unzstd(Bytes& packed, const Reading& reading) {
    const std::unique_ptr<ZSTD_DStream, decltype(&ZSTD_freeDStream)> stream(ZSTD_createDStream(),
                                                                            ZSTD_freeDStream);
    if (!stream) throw std::bad_alloc();
    if (packed.size() >= 12 &&
        view_of(packed).substr(packed.size() - 12).starts_with(frame_announcement))
        refuse_damaged(reading);
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    bool ended = false;
    LineGuard guard(reading);
    return collect(0, reading, [&](char* buffer, std::size_t room) {
        ZSTD_outBuffer out{buffer, room, 0};
        while (!ended && out.pos < room) {
            const std::size_t wanted = ZSTD_decompressStream(stream.get(), &out, &in);
            ended = wanted == 0 && is_padding(packed.data() + in.pos, in.size - in.pos);
            if (ZSTD_isError(wanted) != 0 || (!ended && in.pos == in.size && out.pos < room))
                refuse_damaged(reading);
        }
        return guard.check(buffer, out.pos);
    });
}

}  // namespace

void decompress(Bytes& bytes, const Reading& reading) {
    const std::string_view head = view_of(bytes);
    const auto undo = [&](const char* name, Bytes (*codec)(Bytes&, const Reading&)) {
        reading.report.compression = name;
        bytes = codec(bytes, reading);
    };
    const bool is_skippable_frame =
        head.size() >= 4 && (head[0] & 0xf0) == 0x50 && head.substr(1, 3) == "\x2a\x4d\x18";
    if (head.starts_with("\x1f\x8b")) return undo("gzip", gunzip);
    // A block or the stream's end follows the level, unless the file is cut before that.
    if (head.size() >= 4 && head.starts_with("BZh") && head[3] >= '1' && head[3] <= '9' &&
        ("1AY&SY"sv.starts_with(head.substr(4, 6)) || head.substr(4, 2) == "\x17\x72"))
        return undo("bzip2", bunzip2);
    if (head.starts_with("\xfd"
                         "7zXZ"))
        return undo("xz", unxz);
    if (head.starts_with("\x28\xb5\x2f\xfd") || is_skippable_frame) return undo("zstd", unzstd);
}

}  // namespace mewc
