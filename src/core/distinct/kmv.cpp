#include "core/distinct/kmv.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/repeats.hpp"

namespace sketches {
namespace {

// Calls visit(hash, left count, right count) for each hash up to a limit in either of two ascending
// lists, with a count of 0 for the one that lacks it.
template <class Entries, class Visit>
void zip(const Entries& left, const Entries& right, uint64_t limit, Visit visit) {
    auto a = left.begin();
    auto b = right.begin();
    while (a != left.end() || b != right.end()) {
        const bool in_left = b == right.end() || (a != left.end() && a->key <= b->key);
        const bool in_right = a == left.end() || (b != right.end() && b->key <= a->key);
        const uint64_t hash = in_left ? a->key : b->key;
        if (hash > limit) {
            return;
        }
        visit(hash, in_left ? (a++)->value : 0, in_right ? (b++)->value : 0);
    }
}

double share(double part, double whole) {
    return part > 0 ? std::min(1.0, part / whole) : 0;
}

// What a stored body says before its hashes.
struct Head {
    Head(Form form, Reader& in, size_t k) {
        if (form == Form::dense) {
            limit = in.fixed<uint64_t>();
            in.check(limit != Kmv::no_limit, "its limit is out of range");
        }
        is_counted = in.count(0, 1) == 1;
        size = in.count(form == Form::dense ? 0 : 1, k);
        in.check(size <= in.rest().size() * 8, "it is cut short");
    }

    // Calls visit(hash) for each in ascending order, until that returns false. The rest of the
    // body is then passed over.
    template <class Visit>
    void read_hashes(Reader& in, Visit visit) const {
        BitReader bits(in);
        GapReader hashes(bits, gap_bits(size, limit), limit);
        for (size_t i = 0; i < size; ++i) {
            poll_interrupts_at(i);
            if (!visit(hashes.next())) {
                in.take(in.rest().size());
                return;
            }
        }
        bits.finish();
    }

    uint64_t limit = Kmv::no_limit;
    bool is_counted = false;
    size_t size = 0;
};

}  // namespace

// The limit is set just below the first hash that is left out, and not at the last that is kept.
// That keeps the estimate unbiased: a hash that is kept has no say in its own limit.
void Kmv::Sample::trim(size_t k) {
    if (entries.size() > k) {
        limit = entries[k].key - 1;
        entries.resize(k);
    }
}

Kmv Kmv::of_sample(const Params& params, const Kind& kind, std::span<const uint64_t> hashes,
                   uint64_t limit, Memory memory) {
    Kmv sketch(params, memory);
    if (hashes.empty() && limit == no_limit) {
        return sketch;
    }
    sketch.admit(kind);
    sketch.counting_ = Counting::plain;
    sketch.settled_.limit = limit;
    for (const uint64_t hash : hashes.first(std::min(hashes.size(), params.k() + 1))) {
        sketch.settled_.entries.push_back({hash, 1});
    }
    sketch.settled_.trim(params.k());
    return sketch;
}

Kmv::Sample Kmv::sample(Memory memory) const {
    Sample all{Vector<Entry>(memory), settled_.limit};
    all.entries.reserve(std::min(settled_.entries.size() + recent_.size(), params().k() + 1));
    zip(settled_.entries, recent_.sorted_entries(memory), all.limit,
        [&](uint64_t hash, int64_t before, int64_t since) {
            if (all.entries.size() <= params().k()) {
                all.entries.push_back({hash, is_counted() ? add_counts(before, since) : 1});
            }
        });
    all.trim(params().k());
    return all;
}

void Kmv::settle() {
    settled_ = sample(memory());
    recent_.clear();
}

// A sketch that was just read is settled, and answers without a copy.
template <class Use>
auto Kmv::with_sample(Use use) const {
    return recent_.size() == 0 ? use(settled_) : use(sample(memory()));
}

bool Kmv::is_sparse() const {
    return settled_.limit == no_limit &&
           (settled_.entries.size() + recent_.size() <= params().k() ||
            sample(memory()).limit == no_limit);
}

void Kmv::keep(uint64_t hash, int64_t count, Counting if_first) {
    if (counting_ == Counting::undecided) {
        counting_ = if_first;
    }
    int64_t& kept = recent_.insert(hash);
    kept = is_counted() ? add_counts(kept, count) : 1;
    // If k is a power of two, three quarters of it just fill the hash table.
    if (recent_.size() > params().k() / 4 * 3) {
        settle();
    }
}

// Comes down to what both sketches can tell: the lesser k, and counts only if both have them.
void Kmv::meet(const Kmv& other) {
    const bool loses_counts = is_counted() && !other.is_counted();
    if (counting_ != Counting::plain) {
        counting_ = other.counting_;
    }
    if (loses_counts || other.params().k() < params().k()) {
        set_params(other.params().k() < params().k() ? other.params() : params());
        settle();
    }
}

void Kmv::lower_limit(uint64_t limit) {
    if (limit < settled_.limit) {
        settled_.limit = limit;
        settle();
    }
}

void Kmv::absorb(const Kmv& other) {
    meet(other);
    other.with_sample([&](const Sample& theirs) {
        lower_limit(theirs.limit);
        for (const Entry& entry : theirs.entries) {
            if (entry.key > settled_.limit) {
                break;
            }
            keep(entry.key, entry.value, counting_);
        }
    });
}

// Zips the samples as far as both reach, and returns that limit.
template <class Visit>
uint64_t Kmv::for_each_pair(const Kmv& other, Visit visit) const {
    check_kind(other.kind());
    return with_sample([&](const Sample& mine) {
        return other.with_sample([&](const Sample& theirs) {
            const uint64_t limit = std::min(mine.limit, theirs.limit);
            zip(mine.entries, theirs.entries, limit, visit);
            return limit;
        });
    });
}

// Gives each hash the count combine(mine, theirs), and drops it if that is 0.
template <class Combine>
void Kmv::filter(const Kmv& other, Combine combine) {
    Vector<Entry> kept(memory());
    const uint64_t limit = for_each_pair(other, [&](uint64_t hash, int64_t mine, int64_t theirs) {
        if (const int64_t count = combine(mine, theirs); count > 0) {
            kept.push_back({hash, count});
        }
    });
    replace_sample({std::move(kept), limit});
}

void Kmv::replace_sample(Sample sample) {
    settled_ = std::move(sample);
    recent_.clear();
    // A sample that came out empty may stand for values that were never sampled.
    if (settled_.entries.empty() && settled_.limit == no_limit) {
        reset(params());
    }
}

void Kmv::intersect(const Kmv& other) {
    const Params lesser = other.params().k() < params().k() ? other.params() : params();
    if (empty() || other.empty()) {
        reset(lesser);
        return;
    }
    check_kind(other.kind());
    // What both hold fits the lesser k, and a plain sketch's counts of 1 are the lesser counts.
    const Counting counting = other.is_counted() ? counting_ : Counting::plain;
    filter(other, [](int64_t mine, int64_t theirs) { return std::min(mine, theirs); });
    set_params(lesser);
    counting_ = empty() ? Counting::undecided : counting;
}

void Kmv::subtract(const Kmv& other) {
    if (!empty()) {
        filter(other, [](int64_t mine, int64_t theirs) { return theirs > 0 ? 0 : mine; });
    }
}

double Kmv::cardinality() const {
    return with_sample(
        [](const Sample& all) { return static_cast<double>(all.entries.size()) / all.chance(); });
}

Bounds Kmv::bounds(double confidence) const {
    return with_sample([&](const Sample& all) {
        return population_bounds(all.entries.size(), all.chance(), confidence);
    });
}

double Kmv::expected_error() const {
    return with_sample(
        [](const Sample& all) { return population_error(all.entries.size(), all.chance()); });
}

void Kmv::check_counted() const {
    if (counting_ == Counting::plain) {
        fail(Fault::bad_parameter, "this kmv keeps no counts",
             "Build it, and every sketch merged into it, with kmv_add_weighted_agg.");
    }
}

double Kmv::jaccard(const Kmv& other) const {
    double in_both = 0;
    double in_either = 0;
    for_each_pair(other, [&](uint64_t /*hash*/, int64_t mine, int64_t theirs) {
        in_both += mine > 0 && theirs > 0 ? 1 : 0;
        in_either += 1;
    });
    return share(in_both, in_either);
}

// Finds the share of the smaller set's sample that the other has too, and multiplies it by the
// smaller set's count. That count comes from its whole sample, and so errs less than one from the
// few hashes that lie within both limits.
std::optional<double> Kmv::intersection_cardinality(const Kmv& other) const {
    const double my_count = cardinality();
    const double their_count = other.cardinality();
    double in_both = 0;
    double in_smaller = 0;
    for_each_pair(other, [&](uint64_t /*hash*/, int64_t mine, int64_t theirs) {
        in_both += mine > 0 && theirs > 0 ? 1 : 0;
        in_smaller += (my_count <= their_count ? mine : theirs) > 0 ? 1 : 0;
    });
    const double smaller_count = std::min(my_count, their_count);
    if (in_smaller == 0) {
        return smaller_count == 0 ? std::optional(0.0) : std::nullopt;
    }
    return std::min(smaller_count, in_both * smaller_count / in_smaller);
}

Kmv::Reach Kmv::reach_within(const Kmv& other) const {
    check_kind(other.kind());
    return with_sample([&](const Sample& mine) {
        return other.with_sample([&](const Sample& theirs) {
            const auto end = std::ranges::upper_bound(mine.entries, theirs.limit, {}, &Entry::key);
            return Reach{mine.entries.size(), static_cast<size_t>(end - mine.entries.begin()),
                         mine.chance(), theirs.chance()};
        });
    });
}

bool Kmv::is_stored_counted(Bytes bytes) {
    Opened<Params> stored(bytes);
    return stored.form != Form::empty &&
           Head(stored.form, stored.body, stored.params.k()).is_counted;
}

double Kmv::weighted_jaccard(const Kmv& other) const {
    check_counted();
    other.check_counted();
    double lesser = 0;
    double greater = 0;
    for_each_pair(other, [&](uint64_t /*hash*/, int64_t mine, int64_t theirs) {
        lesser += static_cast<double>(std::min(mine, theirs));
        greater += static_cast<double>(std::max(mine, theirs));
    });
    return share(lesser, greater);
}

double Kmv::cosine(const Kmv& other) const {
    check_counted();
    other.check_counted();
    double products = 0;
    double my_squares = 0;
    double their_squares = 0;
    for_each_pair(other, [&](uint64_t /*hash*/, int64_t mine, int64_t theirs) {
        const auto a = static_cast<double>(mine);
        const auto b = static_cast<double>(theirs);
        products += a * b;
        my_squares += a * a;
        their_squares += b * b;
    });
    return share(products, std::sqrt(my_squares * their_squares));
}

void Kmv::write_body(Writer& out) const {
    with_sample([&](const Sample& all) {
        const size_t size = all.entries.size();
        if (all.limit != no_limit) {
            out.fixed<uint64_t>(all.limit);
        }
        out.fixed<uint8_t>(is_counted() ? 1 : 0);
        out.varint(size);
        write_gaps(out, all.entries, gap_bits(size, all.limit),
                   [](const Entry& entry) { return entry.key; });
        if (is_counted()) {
            RepeatWriter repeats(out);
            for (size_t i = 0; i < size; ++i) {
                repeats.put(i, all.entries[i].value);
            }
            repeats.finish(size);
        }
    });
}

void Kmv::read_body(Form form, Reader& in) {
    const Head head(form, in, params().k());
    settled_.limit = head.limit;
    counting_ = head.is_counted ? Counting::counted : Counting::plain;
    Vector<Entry>& entries = settled_.entries;
    entries.reserve(head.size);
    head.read_hashes(in, [&](uint64_t hash) {
        entries.push_back({hash, 1});
        return true;
    });
    if (is_counted()) {
        read_repeats(in, head.size, [&](size_t i, int64_t count) { entries[i].value = count; });
    }
}

// The hashes ascend, so once the union is large, only the first few of a small sketch are read.
void Kmv::absorb_stored(Form form, Reader& in) {
    if (is_counted()) {
        Kmv other(params(), memory());
        other.read_body(form, in);
        absorb(other);
        return;
    }
    const Head head(form, in, params().k());
    lower_limit(head.limit);
    head.read_hashes(in, [this](uint64_t hash) {
        insert(hash);
        return hash <= settled_.limit;
    });
    in.take(in.rest().size());  // any counts, which a plain union drops
}

}  // namespace sketches
