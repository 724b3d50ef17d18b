// What the filters that count copies share, so that values can be removed from them.
//
// A small set is kept as its hashes and their copies, and a larger one in a Table.
#pragma once

#include "core/base/repeats.hpp"
#include "core/membership/filter_view.hpp"

namespace sketches {

using CountedHash = HashTable<uint64_t, int64_t>::Entry;

// A Table is made empty from (shape, memory), is read by (shape, in, memory), and has:
//
//   Shape, View                see FilterParams and FilterView
//   add(hash, copies)          false if it is full, and then it still holds all that it held
//   absorb(other)              the same
//   hint_when_full
//   has_room(capacity)         a quick test that it is not overfull
//   remove(hash)               one copy, if it has any
//   prefetch(hash), empty(), fp_rate(), write(out)
//
// If its shapes fold, it has is_coarser(params, params), and can absorb a finer table. It may have
// add_ascending(hashes), a better way to add many.
template <class Table>
class RemovableFilter
    : public SketchBase<RemovableFilter<Table>, FilterParams<typename Table::Shape>> {
    using Base = SketchBase<RemovableFilter, FilterParams<typename Table::Shape>>;

  public:
    using Base::memory;
    using Base::params;
    using typename Base::Params;
    using View = FilterView<Params, typename Table::View>;

    RemovableFilter(const Params& planned, Memory home) : Base(planned, home), listed_(home) {}

    void prefetch(uint64_t hash) const {
        if (table_) {
            table_->prefetch(hash);
        }
    }

    // Takes out one copy, unless the filter does not hold the value.
    void remove(const Kind& kind, uint64_t hash) {
        this->check_kind(kind);
        if (table_) {
            table_->remove(hash);
        } else if (listed_.contains(hash) && --listed_.insert(hash) == 0) {
            listed_.erase(hash);
        }
        if (table_ ? table_->empty() : listed_.size() == 0) {
            this->reset(params());
        }
    }

    // The false-positive rate at the present load.
    [[nodiscard]] double expected_error() const {
        return table_ ? table_->fp_rate() : listed_fp_rate(listed_.size());
    }

    [[nodiscard]] bool is_overfull() const {
        return table_ && !table_->has_room(params().capacity()) &&
               params().is_overfull_at(table_->fp_rate());
    }

    // The number of values that the filter can tell apart.
    [[nodiscard]] size_t size() const { return table_ ? table_->size() : listed_.size(); }

    // Takes other parameters, whose shape a table must be able to fold to.
    void reshape(const Params& other) {
        RemovableFilter result(other, memory());
        if (!this->empty()) {
            result.admit(this->kind());
            result.absorb_no_coarser(*this);
        }
        *this = std::move(result);
    }

  private:
    friend Base;

    [[nodiscard]] bool is_sparse() const { return !table_; }

    void insert(uint64_t hash) {
        if (table_) [[likely]] {
            check_fits(table_->add(hash, 1));
        } else {
            list(hash);
        }
    }

    [[gnu::noinline]] void list(uint64_t hash) {
        count_listed(hash, 1);
        limit_list();
    }

    void count_listed(uint64_t hash, int64_t copies) {
        int64_t& held = listed_.insert(hash);
        held = add_counts(held, copies);
    }

    void limit_list() {
        if (listed_.size() > params().max_listed()) {
            make_dense(Table(params().shape(), memory()));
        }
    }

    void make_dense(Table table) {
        add_listed(table, listed_);
        table_ = std::move(table);
        listed_.clear();
    }

    // In order of hash, since where a table puts a value may depend on those before it.
    void add_listed(Table& table, const HashTable<uint64_t, int64_t>& listed) const {
        add_ascending(table, listed.sorted_entries(memory()));
    }

    void add_ascending(Table& table, std::span<const CountedHash> hashes) const {
        if constexpr (requires { table.add_ascending(hashes); }) {
            check_fits(table.add_ascending(hashes));
        } else {
            for (size_t i = 0; i < hashes.size(); ++i) {
                poll_interrupts_at(i);
                check_fits(table.add(hashes[i].key, hashes[i].value));
            }
        }
    }

    void absorb(const RemovableFilter& other) {
        if constexpr (requires { Table::is_coarser(params(), params()); }) {
            if (Table::is_coarser(other.params(), params())) {
                reshape(other.params());
            }
        } else {
            check_same_params(params(), other.params());
        }
        absorb_no_coarser(other);
    }

    void absorb_no_coarser(const RemovableFilter& other) {
        if (other.table_) {
            absorb_table(*other.table_);
        } else if (table_) {
            add_listed(*table_, other.listed_);
        } else {
            other.listed_.for_each(
                [&](const CountedHash& hash) { count_listed(hash.key, hash.value); });
            limit_list();
        }
    }

    void absorb_table(const Table& other) {
        if (table_) {
            check_fits(table_->absorb(other));
            return;
        }
        Table table(params().shape(), memory());
        check_fits(table.absorb(other));
        make_dense(std::move(table));
    }

    void check_fits(bool fits) const {
        if (!fits) [[unlikely]] {
            reject_as_full();
        }
    }

    [[noreturn, gnu::noinline]] void reject_as_full() const {
        fail(Fault::too_large,
             concat(name_of(Params::type), " filter ", describe(params()), " is full"),
             Table::hint_when_full);
    }

    void write_body(Writer& out) const {
        const size_t start = out.bytes().size();
        if (table_) {
            table_->write(out);
        } else {
            write_listed(out);
        }
        // The parameters bound all but the counts.
        if (const size_t size = out.bytes().size() - start; size > max_body_bytes) {
            fail(Fault::too_large,
                 concat("a ", name_of(Params::type), " filter of ", size,
                        " bytes is past the limit of 256 MiB"),
                 "Add each value once, or split the values among several filters.");
        }
    }

    void write_listed(Writer& out) const {
        const Vector<uint64_t> hashes = listed_.sorted_keys(out.memory());
        write_hash_list(out, hashes);
        RepeatWriter repeats(out);
        for (size_t i = 0; i < hashes.size(); ++i) {
            repeats.put(i, *listed_.find(hashes[i]));
        }
        repeats.finish(hashes.size());
    }

    [[nodiscard]] Vector<CountedHash> read_listed(Reader& in) const {
        const StoredArray<uint64_t> hashes = read_hash_list(in, params().max_listed());
        Vector<CountedHash> counted(hashes.size(), memory());
        for (size_t i = 0; i < hashes.size(); ++i) {
            prefetch(hashes[i]);  // for a union, which is about to add it to the table
            counted[i] = {hashes[i], 1};
        }
        read_repeats(in, hashes.size(),
                     [&](size_t i, int64_t copies) { counted[i].value = copies; });
        return counted;
    }

    void absorb_listed(std::span<const CountedHash> hashes) {
        if (table_) {
            add_ascending(*table_, hashes);
            return;
        }
        listed_.reserve(hashes.size());
        for (const CountedHash& hash : hashes) {
            count_listed(hash.key, hash.value);
        }
        limit_list();
    }

    void read_body(Form form, Reader& in) { absorb_stored(form, in); }

    void absorb_stored(Form form, Reader& in) {
        if (form == Form::sparse) {
            absorb_listed(read_listed(in));
            return;
        }
        Table table(params().shape(), in, memory());
        in.check(!table.empty(), "it holds no value");
        if (table_ || listed_.size() > 0) {
            absorb_table(table);
        } else {
            table_ = std::move(table);
        }
    }

    std::optional<Table> table_;
    HashTable<uint64_t, int64_t> listed_;
};

}  // namespace sketches
