#include "text/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "text/collect.hpp"

namespace mewc {
namespace {

class ArchiveReader {
public:
    ArchiveReader(std::string_view bytes, const Reading& reading)
        : reading_(reading),
          kind_(bytes.starts_with("PK") ? "zip" : "tar"),
          archive_(archive_read_new(), archive_read_free) {
        // By its directory, which lies at the end and so shows a file that was cut.
        bytes.starts_with("PK") ? archive_read_support_format_zip_seekable(archive_.get())
                                : archive_read_support_format_tar(archive_.get());
        if (archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK)
            refuse();
    }

    /// The path of the next file.
    std::optional<std::string> next() {
        while (true) {
            archive_entry* entry = nullptr;
            const int status = archive_read_next_header(archive_.get(), &entry);
            if (status == ARCHIVE_EOF) return std::nullopt;
            if (status < ARCHIVE_WARN) refuse();  // A warning is about a name's encoding.
            if (++entries_ > limits::archive_entries)
                reading_.fail(0, "the archive is over the limit of {} entries",
                              limits::archive_entries);
            if (archive_entry_filetype(entry) != AE_IFREG) continue;
            const char* const path = archive_entry_pathname(entry);
            return path == nullptr ? fmt::format("entry {}", entries_) : path;
        }
    }

    Bytes content() {
        LineGuard guard(reading_);
        return collect(0, reading_, [&](char* buffer, std::size_t room) {
            const la_ssize_t count = archive_read_data(archive_.get(), buffer, room);
            if (count < 0) refuse();
            return guard.check(buffer, static_cast<std::size_t>(count));
        });
    }

private:
    [[noreturn]] void refuse() const {
        reading_.fail(0, "the {} archive is damaged, truncated or encrypted", kind_);
    }

    const Reading& reading_;
    const char* kind_;
    std::unique_ptr<archive, decltype(&archive_read_free)> archive_;
    std::uint64_t entries_ = 0;
};

}  // namespace

bool is_archive(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6") ||
           (bytes.size() > 264 && bytes.substr(257, 5) == "ustar" &&
            (bytes[262] == 0 || bytes[264] == 0));
}

std::vector<std::string> archive_members(std::string_view bytes, const Reading& reading) {
    ArchiveReader archive(bytes, reading);
    std::vector<std::string> paths;
    while (auto path = archive.next()) paths.push_back(std::move(*path));
    return paths;
}

std::optional<Bytes> archive_member(std::string_view bytes, const std::string& path,
                                    const Reading& reading) {
    ArchiveReader archive(bytes, reading);
    while (const auto found = archive.next()) {
        if (found == path) return archive.content();
    }
    return std::nullopt;
}

}  // namespace mewc
