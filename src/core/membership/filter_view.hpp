// Answers from a stored filter where it lies. Making one takes constant time.
#pragma once

#include "core/base/hash_list.hpp"
#include "core/membership/filter_params.hpp"

namespace sketches {

// Dense does the same for a dense body, from the shape and a Reader. Counts of copies come last in
// either form, and no answer needs them.
template <class Params, class Dense>
class FilterView {
  public:
    explicit FilterView(Bytes bytes, auto... memory) : stored_(bytes) {
        if (stored_.form == Form::dense) {
            dense_.emplace(params().shape(), stored_.body, memory...);
        } else if (stored_.form == Form::sparse) {
            hashes_ = take_hash_list(stored_.body, params().max_listed());
        }
    }

    // For a view that is kept for many probes, whose Dense may take memory to make them faster.
    static FilterView read(Bytes bytes, Memory memory) {
        if constexpr (std::constructible_from<Dense, typename Params::Shape, Reader&, Memory>) {
            return FilterView(bytes, memory);
        } else {
            return FilterView(bytes);
        }
    }

    [[nodiscard]] const Params& params() const { return stored_.params; }

    [[nodiscard]] bool contains(const Kind& kind, uint64_t hash) const {
        stored_.check_kind(kind);
        return dense_ ? dense_->contains(hash) : hashes_.find(hash) < hashes_.size();
    }

    [[nodiscard]] double fp_rate() const {
        return dense_ ? dense_->fp_rate() : listed_fp_rate(hashes_.size());
    }

    [[nodiscard]] double cardinality() const {
        return dense_ ? dense_->cardinality() : static_cast<double>(hashes_.size());
    }

  private:
    Opened<Params> stored_;
    std::optional<Dense> dense_;
    StoredArray<uint64_t> hashes_;
};

}  // namespace sketches
