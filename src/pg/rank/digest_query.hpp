// The state of an aggregate that builds a t-digest only to ask it one question.
#pragma once

#include <algorithm>

#include "core/rank/tdigest_curve.hpp"
#include "pg/base/aggregates.hpp"

namespace sketches::pg {

// The question comes with every row, and is kept as the bytes of its arguments.
class DigestQuery {
  public:
    DigestQuery(TDigest digest, Bytes question)
        : digest_(std::move(digest)),
          question_(question.begin(), question.end(), digest_.memory()) {}

    TDigest& digest() { return digest_; }
    [[nodiscard]] Bytes question() const { return question_; }
    [[nodiscard]] TDigestCurve curve() const { return {digest_, call_memory()}; }

    void check_same_question(Bytes question) const {
        if (!std::equal(question_.begin(), question_.end(), question.begin(), question.end())) {
            fail(Fault::bad_parameter, "q must be the same in every row of a group");
        }
    }

    void merge(const DigestQuery& other) {
        check_same_question(other.question_);
        digest_.merge(other.digest_);
    }

    [[nodiscard]] DigestQuery copy(Memory memory) const {
        return {digest_.copy(memory), question_};
    }

    void write(Writer& out) const {
        out.nested(digest_);
        out.append(question_);
    }

    static DigestQuery read(Bytes bytes, Memory memory) {
        Reader in(bytes, name_of(SketchType::tdigest));
        TDigest digest = TDigest::read(in.nested(), memory);
        return {std::move(digest), in.rest()};
    }

  private:
    TDigest digest_;
    Vector<uint8_t> question_;
};

}  // namespace sketches::pg
