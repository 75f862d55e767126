# shellcheck shell=bash
# Sourced by the test scripts, which set $root. Installs what every build of the tests needs.

# shellcheck source=.ci/require.sh
source "${root:?}/.ci/require.sh"
require_packages binutils cmake g++ make python3 python3-pip libbenchmark-dev libgeos-dev libgmp-dev \
  libgtest-dev liblzma-dev libpugixml-dev nlohmann-json3-dev

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# build_in FOLDER CMAKE_OPTION... -- TARGET...
build_in() {
  local folder=$1 options=()
  shift
  while [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  shift
  cmake -S "$root" -B "$folder" "${options[@]}" >/dev/null
  cmake --build "$folder" --parallel "$jobs" --target "$@" | sed -un '/Building /p'
}

# run_tests FOLDER CTEST_OPTION...
run_tests() {
  (cd "$1" && ctest --parallel "$jobs" --output-on-failure --no-tests=error "${@:2}")
}

# wheel_geos REQUIREMENT [MACHINE]: prints the path of the libgeos_c in that wheel from PyPI.
wheel_geos() {
  local machine=${2:-$(uname -m)}
  local folder=$root/build/wheels/${1//=/-}-$machine tag platforms=()
  if [[ ! -d $folder ]]; then
    for tag in 2014 _2_28; do platforms+=(--platform "manylinux${tag}_$machine"); done
    rm -rf "$folder.part"
    PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
      --python-version 3.11 "${platforms[@]}" --target "$folder.part" "$1" >&2 || return
    mv "$folder.part" "$folder"
  fi
  compgen -G "$folder/*.libs/libgeos_c*"
}
