"""Builds an hll and probes a bloom, by docs/formats.md and docs/values.md."""

import struct
from collections.abc import Iterable

import xxhash

Value = int | str
SPARSE, DENSE = 0x21, 0x22
NUMBER, TEXT = 1, 3


def sketch_hash(value: Value) -> int:
    if isinstance(value, str):
        return xxhash.xxh3_64_intdigest(value.encode())
    return xxhash.xxh3_64_intdigest(struct.pack("<q", value))


def varint(n: int) -> bytes:
    return bytes([n]) if n < 128 else bytes([n % 128 + 128]) + varint(n >> 7)


def rank(h: int, log2m: int) -> int:
    return 1 + 64 - log2m - (h % (1 << 64 - log2m)).bit_length()


def key(h: int) -> int:
    low = (h >> 32) % 2**14
    return (h >> 32) - low + (low if low >= 64 else rank(h, 18))


def key_set(keys: list[int]) -> bytes:
    k = 32 - len(keys).bit_length()
    bits = length = 0
    for before, this in zip([-1] + keys, keys):
        gap = this - before - 1
        length += gap >> k
        bits |= (1 | gap % 2**k << 1) << length
        length += 1 + k
    return bits.to_bytes((length + 7) // 8, "little")


def hll(values: Iterable[Value], kind: int, log2m: int = 11) -> bytes:
    """The bytes of hll_add_agg(value, log2m), for one value or more."""
    m = 2**log2m
    hashes = [sketch_hash(value) for value in values]
    keys = sorted({key(h) for h in hashes})
    if len(keys) <= 300 * m // 2048:
        header = bytes([SPARSE, 1, kind, log2m])
        return header + varint(len(keys)) + key_set(keys)

    registers = [0] * m
    for h in hashes:
        index = h >> (64 - log2m)
        registers[index] = max(registers[index], rank(h, log2m))
    base = min(registers)
    halves = [min(15, register - base) for register in registers]
    apart = [256 * i + r for i, r in enumerate(registers) if r > base + 15]
    return (
        bytes([DENSE, 1, kind, log2m, base])
        + bytes(a | b << 4 for a, b in zip(halves, halves[m // 2:]))
        + varint(len(apart))
        + struct.pack(f"<{len(apart)}I", *apart)
    )


def bloom_contains(stored: bytes, value: Value) -> bool:
    """What stored @> value is, for a filter of numbers or of text."""
    header = struct.Struct("<BBBqdIB")
    form, _, _, _, _, blocks, k = header.unpack_from(stored)
    body = stored[header.size:]
    h = sketch_hash(value)
    if form != DENSE:
        # The count before the hashes is a varint of fewer than 8 bytes.
        return (h,) in struct.iter_unpack("<Q", body[len(body) % 8:])
    block = body[64 * (h * blocks >> 64):]
    for _ in range(k):
        h = h * 0xD1342543DE82EF95 % 2**64
        bit = h * 512 >> 64
        if not block[bit // 8] >> bit % 8 & 1:
            return False
    return True
