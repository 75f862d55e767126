# shellcheck shell=bash disable=SC2034
# Sourced by the scripts that test or time the PostgreSQL module, which set $root.

# shellcheck source=.ci/require.sh
source "${root:?}/.ci/require.sh"

build=$(realpath -m "${BUILD_DIR:-$root/build}")
debian_12_pg_config=/usr/lib/postgresql/15/bin/pg_config
debian_12_server=(postgresql-15 postgresql-15-postgis-3 postgresql-15-postgis-3-scripts
  postgresql-server-dev-15 python3-psycopg2)

# build_module BUILD PG_CONFIG: builds the module and the library.
build_module() {
  require_packages cmake g++ make python3
  cmake -S "$root" -B "$1" -DPG_CONFIG="$2" >/dev/null
  cmake --build "$1" --target geos_turbo geos_turbo_postgres \
    --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" | sed -un '/Building /p'
}

# stage BUILD PG_CONFIG FOLDER: puts all that the tests load in one folder.
stage() {
  rm -rf "$3"
  DESTDIR=$3/installed cmake --install "$1" --component postgres >/dev/null
  cp "$1/libgeos_turbo.so.0" "$3"
  "$2" --bindir >"$3/bindir"
  cc -shared -fPIC -Wall -Werror -isystem "$("$2" --includedir-server)" \
    -idirafter "$1/postgres/fallback-headers" \
    "$root/tests/postgres/impostor.c" -o "$3/postgis-3-impostor.so"
}

# run_tests STAGED_FOLDER [PYTEST_OPTION...]
run_tests() {
  env -C "$root/tests/postgres" /usr/bin/python3 -B -m pytest --staged="$1" "${@:2}"
}
