# shellcheck shell=bash disable=SC2154
# The stand-in libgeos_c.so.1.

# offered LIBRARY: which of the functions of GEOS, and of those that we replace, dlsym finds in it.
offered() {
  nm -D --without-symbol-versions "$geos" prefix/lib/libgeos_turbo.so |
    awk '$2 ~ /[Ti]/ && /GEOS/ { print $3 }' |
    "$python" -c 'import ctypes, sys
library = ctypes.CDLL(sys.argv[1])
print(*(name for name in sys.stdin.read().split() if hasattr(library, name)), sep="\n")' "$1"
}

test_standin_serves_dlsym_and_linked_hosts() {
  geos-turbo standin "stand in's"
  export LD_LIBRARY_PATH="$work/stand in's"
  accelerated "$python" client/client.py libgeos_c.so.1
  accelerated ./stock
  geos-turbo standin "stand in's" # made again while in use, it must not stand in for itself
  prints '*  Accelerated (*' geos-turbo doctor "$python" client/client.py libgeos_c.so.1
}

test_standin_offers_what_the_real_one_does() {
  geos-turbo standin standin
  offered "$geos" >real.txt
  offered standin/libgeos_c.so.1 >standin.txt
  grep -qx GEOSBuffer real.txt
  diff real.txt standin.txt
}

test_standin_for_another_geos() {
  cp "$geos" libgeos_c-renamed.so
  geos-turbo standin other libgeos_c-renamed.so
  accelerated "$python" client/client.py other/libgeos_c.so.1
  GEOS_TURBO_VERBOSE=1 prints "*accelerating GEOS * at $work/libgeos_c-renamed.so *" \
    "$python" client/client.py other/libgeos_c.so.1
}

test_standin_refuses_mistakes() {
  mkdir real
  cp "$geos" real
  exits 125 '*is not a stand-in' geos-turbo standin real
  cmp "$geos" real/libgeos_c.so.1
  exits 125 "*is not GEOS's C library" geos-turbo standin unmade prefix/lib/libgeos_turbo.so
  exits 125 '*missing.so*' geos-turbo standin unmade missing.so
  exits 125 '*cannot write*' geos-turbo standin stock/unmade
  exits 125 '*no folder given*' geos-turbo standin
  [[ ! -e unmade ]]
}
