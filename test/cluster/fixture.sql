-- A table for each type, with its samples and one at the defaults, which may be stored out of line.
INSERT INTO samples SELECT name, 'default', NULL, NULL, built(name || '_add_agg(i)', 20000) FROM sketch_types;
SELECT format('CREATE TABLE public.kept_%s AS SELECT label, bytes::%1$s AS s FROM samples WHERE type = %1$L', name)
FROM stored_types \gexec

-- The uses that a restore has to rebuild.
CREATE TABLE public.docs (
    body text, visitors hll(12) DEFAULT hll_add(hll_empty(12), 1) CHECK (#visitors > 0),
    sig minhash GENERATED ALWAYS AS (minhash_from_text(body)) STORED,
    hash simhash GENERATED ALWAYS AS (simhash_from_text(body)) STORED
);
CREATE INDEX ON docs USING gin (sig minhash_ops (bands = 40), hash);
INSERT INTO docs SELECT 'Été à Besançon, jour ' || i % 20 FROM generate_series(1, 60) AS i;
CREATE MATERIALIZED VIEW public.summary AS
SELECT hll_union_agg(a.visitors || b.visitors) AS visitors, minhash_union_agg(a.sig) AS sig, count(*)
FROM docs AS a JOIN docs AS b ON minhash_similar(a.sig, b.sig, 0.9) AND simhash_within(a.hash, b.hash, 3);

CREATE FUNCTION all_answers() RETURNS SETOF text LANGUAGE plpgsql SET enable_seqscan = off AS $$
DECLARE
    type text;
BEGIN
    FOR type IN SELECT name FROM stored_types ORDER BY name COLLATE "C" LOOP
        RETURN QUERY EXECUTE format(
            $q$SELECT concat_ws(' ', %L, label, md5(s::bytea), name, md5(convert_to(answer, 'UTF8')))
               FROM kept_%1$s, answers(s) WITH ORDINALITY ORDER BY label COLLATE "C", ordinality$q$, type);
    END LOOP;
    RETURN QUERY SELECT summary::text FROM summary;
    RETURN QUERY SELECT count(*)::text FROM docs WHERE minhash_similar(sig, minhash_from_text('été à besançon jour 7'), 0.8);
END $$;
