-- postgresql-hll's own SQL, on its own format.
CREATE PROCEDURE same_sql_case(name text, relation text, col text, query text, peer_relation text DEFAULT NULL)
LANGUAGE sql AS $$
    CALL aggregate_case('v1 ' || name, relation, col, query,
                        regexp_replace(query, '\mhll_', 'peer.hll_', 'g'), peer_relation)
$$;

CALL same_sql_case('hll_add_agg(bigint)', 'facts', 'id', 'hll_add_agg(hll_hash_bigint(id))');
CALL same_sql_case('hll_add_agg(text)', 'facts', 'word', 'hll_add_agg(hll_hash_text(word))');
CALL same_sql_case('hll_add_agg(any)', 'facts', 'id', 'hll_add_agg(hll_hash_any(id), 14, 5)');

-- FULL, SPARSE and EXPLICIT values.
CREATE PROCEDURE stored_cases(form text, rows text) LANGUAGE plpgsql AS $$
BEGIN
    CALL store_parts('v1_' || form, 'hll_add_agg(hll_hash_bigint(id)) ' || rows);
    CALL store_parts('peer_' || form, 'peer.hll_add_agg(peer.hll_hash_bigint(id)) ' || rows);
    CALL same_sql_case('hll_union_agg, ' || form, 'v1_' || form, 's', 'hll_union_agg(s)', 'peer_' || form);
    CALL same_sql_case('hll_cardinality, ' || form, 'v1_' || form, 's', 'sum(hll_cardinality(s))', 'peer_' || form);
    CALL same_sql_case('hll_add, ' || form, 'v1_' || form, 's', 'count(hll_add(s, hll_hash_integer(1)))', 'peer_' || form);
    CALL same_sql_case('hll_union, ' || form, 'v1_' || form, 's', 'count(hll_union(s, s))', 'peer_' || form);
END $$;

CALL stored_cases('full', '');
CALL stored_cases('sparse', 'FILTER (WHERE row_number <= 400000)');
CALL stored_cases('explicit', 'FILTER (WHERE row_number <= 50000)');
