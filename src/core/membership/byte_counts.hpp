// Lets a table keep a count in one byte. The rare count that is too large is kept here, by key.
#pragma once

#include "core/base/error.hpp"
#include "core/base/hash_table.hpp"

namespace sketches {

class ByteCounts {
  public:
    explicit ByteCounts(Memory memory) : large_(memory) {}

    [[nodiscard]] int64_t value(uint64_t key, uint8_t byte) const {
        const int64_t* large = byte == kept_apart ? large_.find(key) : nullptr;
        return large != nullptr ? *large : byte;
    }

    // The byte for a count after a change, which must not take it below 0. A new count is a byte of
    // 0.
    [[nodiscard]] uint8_t changed(uint64_t key, uint8_t byte, int64_t change) {
        if (byte < kept_apart && change < kept_apart - byte) [[likely]] {
            return static_cast<uint8_t>(byte + change);
        }
        return changed_apart(key, add_counts(value(key, byte), change));
    }

  private:
    static constexpr uint8_t kept_apart = UINT8_MAX;

    [[gnu::noinline]] uint8_t changed_apart(uint64_t key, int64_t count) {
        if (count < kept_apart) {
            large_.erase(key);
            return static_cast<uint8_t>(count);
        }
        large_.insert(key) = count;
        return kept_apart;
    }

    HashTable<uint64_t, int64_t> large_;
};

}  // namespace sketches
