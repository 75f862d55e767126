"""Every call that the module answers, as SQL of the geometries a and b that shows every bit."""

RELATIONS = [
    "Intersects",
    "Disjoint",
    "Contains",
    "ContainsProperly",
    "Within",
    "Covers",
    "CoveredBy",
    "Touches",
    "Crosses",
    "Overlaps",
    "Equals",
]
CALLS = {name: f"ST_{name}(a, b)::text" for name in RELATIONS} | {
    "Relate": "ST_Relate(a, b)",
    # This pattern is its own transpose. test_versions.py has those that are not.
    "RelatePattern": "ST_Relate(a, b, 't*T**fTF*')::text",
    "IsValid": "ST_IsValid(a)::text",
    "Distance": "float8send(ST_Distance(a, b))::text",
    "DWithin": "ST_DWithin(a, b, 1)::text",
    "DWithinZero": "ST_DWithin(a, b, 0)::text",
    "ClosestPoint": "stored(ST_ClosestPoint(a, b))::text",
    "ShortestLine": "stored(ST_ShortestLine(a, b))::text",
    "Intersection": "stored(ST_Intersection(a, b))::text",
    "Difference": "stored(ST_Difference(a, b))::text",
}
OVERLAYS = ["Intersection", "Difference"]


def functions():
    """Returns SQL that defines the tests' functions. The last two give an error as their result."""
    definitions = """
        CREATE FUNCTION stored(geometry) RETURNS bytea
            LANGUAGE internal STRICT IMMUTABLE PARALLEL SAFE AS 'byteasend';
        CREATE FUNCTION from_stored(bytea) RETURNS geometry
            LANGUAGE internal STRICT IMMUTABLE AS 'byteasend';"""
    catch = "EXCEPTION WHEN OTHERS THEN RETURN 'error: ' || SQLERRM; END $$;"
    for name, call in CALLS.items():
        definitions += f"""
            CREATE FUNCTION try_{name}(a geometry, b geometry) RETURNS text LANGUAGE plpgsql
                AS $$ BEGIN RETURN (SELECT {call}); {catch}
            CREATE FUNCTION try_in_turn_{name}(firsts geometry[], seconds geometry[]) RETURNS text[]
                LANGUAGE plpgsql AS $$ BEGIN
                RETURN ARRAY(SELECT {call} FROM unnest(firsts, seconds) AS pairs (a, b));
                {catch.replace("'error: ' || SQLERRM", "ARRAY['error: ' || SQLERRM]")}"""
    return definitions
