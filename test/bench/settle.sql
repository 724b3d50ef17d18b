VACUUM (FREEZE, ANALYZE);
SELECT count(pg_prewarm(oid)) FROM pg_class WHERE relpersistence = 'u' \gset
CHECKPOINT;
