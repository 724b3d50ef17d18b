// Aggregates that build a t-digest only to ask it one question.
//
// Their arguments are (state, rows..., question...). A Rows class takes the first and a Question
// class the rest, so that any two make an aggregate.
#pragma once

#include <algorithm>

#include "core/rank/distribution.hpp"
#include "core/rank/tdigest_curve.hpp"
#include "pg/base/arrays.hpp"
#include "pg/verbs/aggregates.hpp"

namespace sketches::pg {

// The question comes with every row, and is kept as bytes: none if it is NULL.
class DigestQuery {
  public:
    DigestQuery(TDigest digest, Bytes question)
        : digest_(std::move(digest)),
          question_(question.begin(), question.end(), digest_.memory()) {}

    TDigest& digest() { return digest_; }
    [[nodiscard]] const TDigest& digest() const { return digest_; }
    [[nodiscard]] Bytes question() const { return question_; }

    // Whether a row was an interval with months, which the answer should then have too.
    [[nodiscard]] bool has_months() const { return has_months_; }
    void note_months(bool has_months) { has_months_ = has_months_ || has_months; }

    void check_same_question(Bytes question) const {
        if (!std::equal(question_.begin(), question_.end(), question.begin(), question.end())) {
            reject_other_question();
        }
    }

    void merge(const DigestQuery& other) {
        check_same_question(other.question_);
        digest_.merge(other.digest_);
        note_months(other.has_months_);
    }

    [[nodiscard]] DigestQuery copy(Memory memory) const {
        DigestQuery result(digest_.copy(memory), question_);
        result.note_months(has_months_);
        return result;
    }

    void write(Writer& out) const {
        out.nested(digest_);
        out.fixed<uint8_t>(has_months_ ? 1 : 0);
        out.append(question_);
    }

    static DigestQuery read(Bytes bytes, Memory memory) {
        Reader in(bytes, name_of(SketchType::tdigest));
        TDigest digest = TDigest::read(in.nested(), memory);
        const bool has_months = in.count(0, 1) == 1;
        DigestQuery result(std::move(digest), in.rest());
        result.note_months(has_months);
        return result;
    }

  private:
    [[noreturn, gnu::noinline]] static void reject_other_question() {
        fail(Fault::bad_parameter,
             "the quantiles or values asked for must be the same in every row of a group");
    }

    TDigest digest_;
    Vector<uint8_t> question_;
    bool has_months_ = false;
};

// Ask(curve, numbers...) gives an optional double, and checks its numbers even if the curve is
// empty.
template <auto Ask, size_t Count = 1>
class AskNumbers {
  public:
    AskNumbers(Call call, int first) {
        for (size_t i = 0; i < Count; ++i) {
            numbers_[i] = call.arg<double>(first + static_cast<int>(i));
            is_null_ = is_null_ || call.is_null(first + static_cast<int>(i));
        }
    }

    [[nodiscard]] Bytes bytes() const {
        return {reinterpret_cast<const uint8_t*>(numbers_.data()),
                is_null_ ? 0 : sizeof(double) * Count};
    }

    static std::optional<Datum> answer(const TDigest& digest, Bytes question) {
        if (question.empty()) {
            return std::nullopt;
        }
        std::array<double, Count> numbers{};
        std::memcpy(numbers.data(), question.data(), question.size());
        const TDigestCurve curve(digest, call_memory());
        const auto result = std::apply([&](auto... each) { return Ask(curve, each...); }, numbers);
        return result ? std::optional(to_datum(*result)) : std::nullopt;
    }

  private:
    std::array<double, Count> numbers_{};
    bool is_null_ = false;
};

// The same for each element of an array.
template <auto Ask>
class AskEach {
  public:
    AskEach(Call call, int n) : bytes_(call.is_null(n) ? Bytes() : call.arg<Bytes>(n)) {}

    [[nodiscard]] Bytes bytes() const { return bytes_; }

    static std::optional<Datum> answer(const TDigest& digest, Bytes question) {
        if (question.empty()) {
            return std::nullopt;
        }
        const TDigestCurve curve(digest, call_memory());
        const Datum results = map_array<double>(from_datum<ArrayType*>(make_varlena(question)),
                                                [&](double number) { return Ask(curve, number); });
        return digest.empty() ? std::nullopt : std::optional(results);
    }

  private:
    Bytes bytes_;
};

using AskQuantile = AskNumbers<quantile<TDigestCurve>>;
using AskQuantiles = AskEach<quantile<TDigestCurve>>;

template <class Rows, class Question>
[[gnu::noinline]] DigestQuery* start_query(Call call, Bytes question) {
    auto* state = make_in(aggregate_context(call), [&](Memory memory) {
        return DigestQuery(TDigest(Rows::params(call), memory), question);
    });
    Question::answer(state->digest(), question);  // refuses a bad one now, not after the last row
    return state;
}

template <class Rows, class Question>
Datum query_step(Call call) {
    const Question question(call, 1 + Rows::arguments);
    auto* state = state_at<DigestQuery>(call, 0);
    if (state == nullptr) [[unlikely]] {
        state = start_query<Rows, Question>(call, question.bytes());
    }
    state->check_same_question(question.bytes());
    if (!call.is_null(1)) {
        Rows::add(call, state->digest());
        if constexpr (requires { Rows::has_months(call); }) {
            state->note_months(Rows::has_months(call));
        }
    }
    return PointerGetDatum(state);
}

template <class Question>
Datum answer_of(Call call, const DigestQuery* state) {
    const auto answer =
        state != nullptr ? Question::answer(state->digest(), state->question()) : std::nullopt;
    return answer ? *answer : call.null();
}

template <class Question>
Datum query_final(Call call) {
    return answer_of<Question>(call, state_at<DigestQuery>(call, 0));
}

}  // namespace sketches::pg
