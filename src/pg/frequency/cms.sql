@set T cms
@set about Count-Min sketch: tells how often a value was added, never too low
@set value anycompatible
@set parameters epsilon float8 DEFAULT 0.001, delta float8 DEFAULT 0.01
@set space 110592
@set cost 5000
@include base/verbs.sql
@include base/weighted.sql

CREATE FUNCTION cms_frequency(s cms, value anycompatible, estimator text DEFAULT 'min') RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_cms_frequency' {{c}} STRICT COST 10;
COMMENT ON FUNCTION cms_frequency IS 'how often the value was added, by the estimator min or mean_min';

CREATE FUNCTION cms_bounds(s cms, value anycompatible, confidence float8 DEFAULT 0.95)
    RETURNS sketch_bounds AS 'MODULE_PATHNAME', 'sketches_cms_bounds' {{c}} STRICT COST 30;
COMMENT ON FUNCTION cms_bounds IS 'how often the value was added, with bounds';

CREATE FUNCTION cms_total(s cms) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_cms_total' {{c}} STRICT COST 4;
COMMENT ON FUNCTION cms_total IS 'the exact number of rows added';

CREATE FUNCTION cms_inner_product(a cms, b cms) RETURNS numeric
    AS 'MODULE_PATHNAME', 'sketches_cms_inner_product' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION cms_inner_product IS 'the number of rows in a join on the values, never too low';
