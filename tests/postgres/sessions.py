"""Sessions on the test servers, and the comparison of one that has the module with a stock one."""

import re
from collections import Counter, deque
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import psycopg2
from cluster import PORT, USER


@dataclass
class Outcome:
    rows: list
    notices: list
    error: str


class Session:
    def __init__(self, data, options="", database="postgres"):
        self.connection = psycopg2.connect(
            host=str(data), port=PORT, user=USER, dbname=database, options=options
        )
        self.connection.autocommit = True
        self.connection.notices = deque()  # a list would keep only the last fifty

    def attempt(self, query, parameters=None):
        self.connection.notices.clear()
        rows, error = [], ""
        with self.connection.cursor() as cursor:
            try:
                cursor.execute(query, parameters)
                rows = cursor.fetchall() if cursor.description else []
            except psycopg2.Error as failure:
                if self.connection.closed:
                    raise
                error = f"{failure.pgcode}: {failure.pgerror}"
        return Outcome(rows, list(self.connection.notices), error)

    def run(self, query, parameters=None):
        outcome = self.attempt(query, parameters)
        assert not outcome.error
        return outcome.rows

    def value(self, query, parameters=None):
        [(value,)] = self.run(query, parameters)
        return value

    def version(self, library):
        """Returns the version of "postgis" or "geos", as three numbers."""
        function = {"postgis": "postgis_lib_version", "geos": "postgis_geos_version"}[library]
        return tuple(map(int, re.findall(r"\d+", self.value(f"SELECT {function}()"))[:3]))

    def routes(self, functions="ST_%"):
        """Returns the session's calls so far, by reason. `functions` is a pattern for LIKE."""
        totals = """SELECT reason, sum(calls)::bigint FROM geos_turbo_stats
            WHERE function LIKE %s GROUP BY reason"""
        return Counter(dict(self.run(totals, [functions])))


def check_routes(routes, by):
    """`by` is the one reason for every call, the set of them, or the engine's least share."""
    if isinstance(by, float):
        assert routes["engine"] > 0, routes
        assert routes["engine"] >= by * sum(routes.values()), routes
    else:
        assert set(routes) == ({by} if isinstance(by, str) else by), routes


class Pair:
    """A session that has never loaded the module, and one that has."""

    def __init__(self, stock, turbo):
        self.stock = stock
        self.turbo = turbo

    def attempt(self, query, parameters):
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(lambda s: s.attempt(query, parameters), (self.stock, self.turbo)))

    def prepare(self, query, parameters=None):
        assert [outcome.error for outcome in self.attempt(query, parameters)] == ["", ""]

    def same(self, query, parameters=None, *, by, error=None, of="ST_%"):
        """Both must give the same rows, notices and error, and our calls `of` some functions must
        take the routes expected."""
        before = self.turbo.routes(of)
        stock, turbo = self.attempt(query, parameters)
        assert turbo.error == stock.error, (turbo.error, stock.error)
        assert error in stock.error if error else not stock.error, stock.error
        differences = [
            f"column {column} of {theirs[:2]}: {a!r} != {b!r}"
            for theirs, ours in zip(stock.rows, turbo.rows)
            for column, (a, b) in enumerate(zip(theirs, ours))
            if a != b
        ]
        assert len(differences) == 0, "\n".join(differences[:5])
        assert len(turbo.rows) == len(stock.rows)
        assert stock.rows or error
        assert turbo.notices == stock.notices
        check_routes(self.turbo.routes(of) - before, by)
        return stock
