# shellcheck shell=bash
# Sourced by tests/hosts/run and bench/hosts/run, which set $root.

# shellcheck source=.ci/require.sh
source "${root:?}/.ci/require.sh"

all_hosts=(postgis shapely gdal shapely-suite dask ctypes spatialite sf qgis)
build=$(realpath -m "${BUILD_DIR:-$root/build}")
venv=$build/hosts-venv

# in_conda PROGRAM: whether the active conda environment has it, so that Debian's is not needed.
in_conda() { [[ -n ${CONDA_PREFIX:-} && -x $CONDA_PREFIX/bin/$1 ]]; }

# set_up HOST...: installs what the hosts need, and builds the library and the launcher.
set_up() {
  local host debian=(cmake g++ make python3) pypi=()
  for host; do
    case $host in
      postgis) debian+=(postgresql-15 postgresql-15-postgis-3) ;;
      shapely) pypi+=(shapely geopandas pyogrio rasterio) ;;
      geopandas) pypi+=(shapely geopandas) ;;
      shapely-suite) pypi+=(shapely pytest) ;;
      dask) pypi+=(dask-geopandas distributed) ;;
      ctypes) debian+=(python3-shapely python3-numpy python3-django) ;;
      gdal) debian+=(gdal-bin) ;;
      spatialite) debian+=(gdal-bin spatialite-bin) ;;
      sf) in_conda Rscript || debian+=(gdal-bin r-cran-sf) ;;
      qgis) in_conda qgis || debian+=(gdal-bin qgis python3-qgis) ;;
      *)
        printf 'Unknown host %q. The hosts are: %s\n' "$host" "${all_hosts[*]}" >&2
        exit 2
        ;;
    esac
  done
  ((${#pypi[@]} == 0)) || debian+=(python3-venv)
  require_packages "${debian[@]}"
  cmake -S "$root" -B "$build" >/dev/null
  cmake --build "$build" --target geos_turbo_launcher \
    --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" >/dev/null
  if ((${#pypi[@]})); then
    [[ -x $venv/bin/pip ]] || /usr/bin/python3 -m venv "$venv"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "${pypi[@]}"
  fi
}
