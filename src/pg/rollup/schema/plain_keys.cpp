#include "pg/rollup/schema/plain_keys.hpp"

#include "pg/rollup/model/levels.hpp"
#include "pg/rollup/schema/views.hpp"

extern "C" {
#include <utils/inval.h>
}

namespace sketches::pg::rollup {
namespace {

struct KnownKeys {
    Oid view;
    List* keys;
};

MemoryContext known_keys_memory = nullptr;
List* known_keys = NIL;
uint64 relation_changes = 0;

List* copy_of_keys(const List* keys) {
    List* copy = NIL;
    for (const PlainKey* key : Each<PlainKey*>(keys)) {
        copy = lappend(copy, new_copy(PlainKey{key->column, copy_tree(key->stored),
                                               copy_tree(key->is_known)}));
    }
    return copy;
}

List* find_plain_keys(const Rollup& rollup) {
    const Definition definition = definition_of(rollup);
    const Layout layout = find_layout(rollup, definition);
    List* keys = NIL;
    for (int key = 0; key < definition.key_count(); ++key) {
        if (const AttrNumber column = plain_column_of_key(rollup, definition, key); column > 0) {
            Var* stored = stored_column(definition, layout, key);
            Node* is_known = key_is_known(rollup, definition, layout, key);
            keys = lappend(keys, new_copy(PlainKey{column, stored, is_known}));
        }
    }
    return keys;
}

void forget_keys(Datum /*argument*/, Oid /*relation*/) {
    ++relation_changes;
    known_keys = NIL;
    MemoryContextReset(known_keys_memory);
}

}  // namespace

List* plain_keys_of(const Rollup& rollup) {
    if (known_keys_memory == nullptr) {
        known_keys_memory =
            AllocSetContextCreate(CacheMemoryContext, "rollup keys", ALLOCSET_SMALL_SIZES);
        CacheRegisterRelcacheCallback(forget_keys, 0);
    }
    for (const KnownKeys* known : Each<KnownKeys*>(known_keys)) {
        if (known->view == rollup.view) {
            return copy_of_keys(known->keys);
        }
    }
    const uint64 changes_before = relation_changes;
    List* keys = find_plain_keys(rollup);
    if (relation_changes == changes_before) {
        known_keys = in_memory(known_keys_memory, [&] {
            return lappend(known_keys, new_copy(KnownKeys{rollup.view, copy_of_keys(keys)}));
        });
    }
    return keys;
}

}  // namespace sketches::pg::rollup
