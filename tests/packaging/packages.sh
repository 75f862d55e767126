# shellcheck shell=bash disable=SC2154
# The .deb and the wheel. The other tests all use what `cmake --install` laid out.

test_deb() {
  prints '*Package: geos-turbo*Depends: libc6*' dpkg-deb --field packages/*.deb Package Depends
  prints '*ldconfig*' dpkg-deb --info packages/*.deb postinst
  dpkg-deb --extract packages/*.deb unpacked
  accelerated unpacked/usr/bin/geos-turbo ./stock
  prints '*SONAME*libgeos_turbo.so.0]*' readelf -d unpacked/usr/lib/libgeos_turbo.so
}

# tests/postgres runs a server on these same files.
test_postgres_deb() {
  prints 'Package: postgresql-15-geos-turbo?Depends: *postgresql-15*' \
    dpkg-deb --field postgres-package/*.deb Package Depends
  dpkg-deb --extract postgres-package/*.deb module
  prints '* T _PG_init*' nm -D module/usr/lib/postgresql/15/lib/geos_turbo.so
  prints 'geos_turbo--*.sql?geos_turbo.control' \
    env LC_ALL=C ls module/usr/share/postgresql/15/extension
  prints 4 grep -c '^-' <(dpkg-deb --contents postgres-package/*.deb)
  exits 1 '' grep postgresql <(dpkg-deb --contents packages/*.deb)
}

test_postgres_deb_warns_before_it_is_removed() {
  dpkg-deb --control postgres-package/*.deb control
  local config=system/etc/postgresql/15/main/postgresql.conf
  mkdir -p "${config%/*}"
  export DPKG_ROOT=$work/system
  echo "# session_preload_libraries = 'geos_turbo'" >"$config"
  prints 'WARNING: *install this package again.' control/prerm remove
  echo "session_preload_libraries = 'auto_explain, geos_turbo'" >"$config"
  prints "WARNING: *still named in ${config#system}" control/prerm remove
  prints '' control/prerm upgrade
}

test_every_package_has_the_same_version() {
  local version
  version=$(geos-turbo --version | cut -d' ' -f2)
  grep -Fx "Version: $version" source/compat/hosts/r/geosturbo/DESCRIPTION
  grep -Fx "  version: $version" source/compat/packaging/conda/recipe.yaml
}

# imported PYTHON: runs the client after `import geos_turbo`, as a notebook would.
imported() {
  prints "inside=349 valid=1?{'engine': 529}" "$1" -W error -c 'import geos_turbo, runpy
runpy.run_path("client/client.py")
print(geos_turbo.stats()["GEOSPreparedIntersects"])'
}

test_wheel_from_a_git_url_and_from_a_file() {
  "$python" -m venv git-venv
  git-venv/bin/pip install shapely "git+file://$work/origin@$(git -C origin rev-parse HEAD)"
  imported git-venv/bin/python

  # pip keeps the wheel that it builds for a commit, which saves compiling it again.
  "$python" -m venv venv
  venv/bin/pip install shapely "$(find "$PIP_CACHE_DIR" -name 'geos_turbo-*-py3-none-linux_*.whl')"
  imported venv/bin/python
  # With -c, as in a notebook, a worker has no main module to import.
  prints accelerated venv/bin/python -W error -c "$(cat client/notebook.py)"
  prints 'inside=349 valid=1*geos-turbo: 53[01] calls compared, 0 differences, * ms' \
    env PYTHONUNBUFFERED=1 git-venv/bin/geos-turbo --verify git-venv/bin/python client/client.py
  accelerated venv/bin/geos-turbo ./stock
  prints "$work/venv/*/geos_turbo/libgeos_turbo.so.0" venv/bin/geos-turbo --library
  exits 7 '' venv/bin/geos-turbo sh -c 'exit 7'
  prints '{}' geos-turbo venv/bin/python -c 'import shapely, geos_turbo; print(geos_turbo.stats())'
  prints "$(geos-turbo --version)" \
    venv/bin/python -c 'import geos_turbo; print("geos-turbo", geos_turbo.__version__)'
}
