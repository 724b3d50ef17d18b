CREATE FUNCTION ddsketch_from_otel(point jsonb) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_from_otel' {{c}} STRICT COST 5000;
COMMENT ON FUNCTION ddsketch_from_otel(jsonb) IS 'the sketch of a data point of an OpenTelemetry exponential histogram';

CREATE FUNCTION ddsketch_to_otel(s ddsketch) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_to_otel' {{c}} STRICT COST 20000;
COMMENT ON FUNCTION ddsketch_to_otel(ddsketch) IS 'a data point of an OpenTelemetry exponential histogram, in OTLP JSON';
