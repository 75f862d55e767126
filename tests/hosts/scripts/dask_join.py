"""Usage: dask_join.py stock|turbo

A touches join on a local cluster. As in a notebook, the workers never import this file's modules.
"""

import sys


def engine_calls():
    return sys.modules["geos_turbo"].stats().get("GEOSPreparedTouches", {}).get("engine", 0)


if __name__ == "__main__":
    import dask_geopandas
    import geopandas
    from distributed import Client, LocalCluster

    from common import hex_lines, report

    turbo = sys.argv[1] == "turbo"
    if turbo:
        import geos_turbo  # noqa: F401
    regions = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkb(hex_lines("regions")))
    parts = dask_geopandas.from_geopandas(regions, npartitions=8)
    join = dask_geopandas.sjoin(parts, parts, predicate="touches")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, **loopback)
    with cluster, Client(cluster) as client:
        report(lambda: sorted(join.compute()["index_right"].items()))
        if turbo:
            calls = client.run(engine_calls)
            assert len(calls) == 2 and all(calls.values()), calls
