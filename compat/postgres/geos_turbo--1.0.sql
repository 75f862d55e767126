\echo Use "CREATE EXTENSION geos_turbo" to load this file. \quit

CREATE FUNCTION geos_turbo_stats(OUT function text, OUT reason text, OUT calls bigint)
RETURNS SETOF record
AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL RESTRICTED;

CREATE VIEW geos_turbo_stats AS SELECT * FROM geos_turbo_stats();
COMMENT ON VIEW geos_turbo_stats IS 'This session''s calls of PostGIS, by who answered and why';
GRANT SELECT ON geos_turbo_stats TO PUBLIC;
