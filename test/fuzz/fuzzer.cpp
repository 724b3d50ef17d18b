// libFuzzer's entry points. FUZZ_TARGET names the target; with FUZZ_SEEDS set to a folder, this
// only writes each target's seeds below it.
//
// An input is a u16 length, that many bytes of a first value, and then a second.

#include <filesystem>
#include <fstream>

#include "support/fuzz.hpp"

namespace {

using sketches::Bytes;
using sketches::test::Buffer;
using sketches::test::FuzzTarget;

const FuzzTarget* target = nullptr;

void write_seeds(const std::filesystem::path& folder, const std::vector<Buffer>& seeds) {
    std::filesystem::create_directories(folder);
    for (size_t i = 0; i < seeds.size(); ++i) {
        const auto length = sketches::to_little_endian(static_cast<uint16_t>(seeds[i].size()));
        std::ofstream(folder / std::to_string(i))
            << sketches::as_text(length) << sketches::as_text(seeds[i])
            << sketches::as_text(seeds[i / 2]);
    }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    if (const char* folder = std::getenv("FUZZ_SEEDS")) {
        for (const auto& [name, each] : sketches::test::fuzz_targets()) {
            write_seeds(std::filesystem::path(folder) / name, each.seeds());
        }
        std::exit(0);
    }
    const char* name = std::getenv("FUZZ_TARGET");
    target = &sketches::test::fuzz_targets().at(name != nullptr ? name : "");
    GTEST_FLAG_SET(throw_on_failure, true);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    if (size >= 2) {
        const Bytes values = Bytes(data, size).subspan(2);
        const size_t length =
            std::min<size_t>(sketches::from_little_endian<uint16_t>(data), values.size());
        // Apart, so that a read past the first is noticed.
        const Buffer first(values.data(), values.data() + length);
        target->run(first, values.subspan(length));
    }
    return 0;
}
