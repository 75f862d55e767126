"""Usage: dask_join.py stock|turbo

A touches join on a local cluster. As in a notebook, the workers never import this file's modules,
so only `preload` brings them geos_turbo.
"""

import sys


def engine_calls():
    import geos_turbo

    return geos_turbo.stats().get("GEOSPreparedTouches", {}).get("engine", 0)


if __name__ == "__main__":
    import dask_geopandas
    import geopandas
    from distributed import Client, LocalCluster

    from common import hex_lines, report

    turbo = sys.argv[1] == "turbo"
    regions = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkb(hex_lines("regions")))
    parts = dask_geopandas.from_geopandas(regions, npartitions=8)
    join = dask_geopandas.sjoin(parts, parts, predicate="touches")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, preload=["geos_turbo"] if turbo else [], **loopback
    )
    with cluster, Client(cluster) as client:
        report(lambda: sorted(join.compute()["index_right"].items()))
        if turbo:
            calls = client.run(engine_calls)
            assert len(calls) == 2 and all(calls.values()), calls
