# shellcheck shell=bash disable=SC2154
# Linking a program with geos-turbo, in each of the documented ways.

links_both() { prints '*NEEDED*libgeos_turbo.so.0*NEEDED*libgeos_c.so.1*' readelf -d "$1"; }

relinks_with() {
  local flags
  read -ra flags <<<"${1//$'\n'/ }"
  cc client/client.c -Wl,--as-needed "${flags[@]}" -o relinked
  accelerated ./relinked
  cc -shared -fPIC client/plugin.c -Wl,--as-needed "${flags[@]}" -o plugin.so
  links_both plugin.so
}

build_client() {
  cmake -S client -B "$1" -DCMAKE_PREFIX_PATH="$work/prefix" \
    -DCMAKE_EXE_LINKER_FLAGS="-Wl,--as-needed $2" -DCMAKE_MODULE_LINKER_FLAGS=-Wl,--as-needed
  cmake --build "$1" --target "${@:3}"
}

test_relinking_with_cmake() {
  build_client aware '' relinked plugin engine
  accelerated aware/relinked
  links_both aware/libplugin.so
  aware/engine
}

test_relinking_with_linker_flags_as_for_qgis() {
  build_client unaware "$(geos-turbo-config --clibs)" unaware
  accelerated unaware/unaware
}

test_relinking_with_pkg_config() {
  export PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig LD_LIBRARY_PATH=$work/prefix/lib
  relinks_with "$(pkg-config --cflags --libs geos-turbo)"
}

test_relinking_with_geos_config() {
  relinks_with "$(geos-turbo-config --cflags --clibs)"
  local version
  version=$(geos-config --version)
  mkdir bin
  ln -s "$work/prefix/bin/geos-turbo-config" bin/geos-config
  PATH=$work/bin:$PATH prints "$version" geos-config --version
  exits 1 'Usage*' geos-turbo-config --nonsense
}
