# shellcheck shell=bash disable=SC2016,SC2154
# The launcher and its doctor.

test_launcher_accelerates() {
  prints 'inside=349 valid=1' ./stock
  accelerated geos-turbo ./stock
  accelerated geos-turbo --stats ./stock # keeps the file that GEOS_TURBO_STATS names
  prints '*GEOSisValid engine=1*' geos-turbo --stats ./stock
  prints '*GEOSisValid engine=1 mismatches=0 *' geos-turbo --verify ./stock
}

test_verify_says_when_nothing_was_compared() {
  prints 'geos-turbo: no call was compared in process *doctor*' geos-turbo --verify "$python" -c ''
  prints 1 grep -c compared <(geos-turbo --verify ./stock 2>&1)
  prints 1 grep -c compared <(geos-turbo --verify bash -c "$python -c ''; exit" 2>&1)
}

test_launcher_names_its_library() {
  prints "$work/prefix/lib/libgeos_turbo.so.0" geos-turbo --library
  accelerated env LD_PRELOAD="$(geos-turbo --library)" ./stock
}

test_launcher_explains_itself() {
  prints 'Usage: geos-turbo *' geos-turbo --help
  prints 'Usage: geos-turbo *' geos-turbo doctor --help
  prints 'geos-turbo [0-9]*.*.*' geos-turbo --version
  exits 125 '*no command given*' geos-turbo --stats
  exits 125 '*no command given*' geos-turbo doctor
  exits 125 '*unknown option --fast*' geos-turbo --fast true
  exits 127 '*cannot run doctor*' geos-turbo -- doctor
  exits 126 '*cannot run ./client*' geos-turbo ./client
}

test_launcher_leaves_the_command_as_it_is() {
  prints '<a b><><--stats><$(x)>' geos-turbo printf '<%s>' 'a b' '' --stats '$(x)'
  prints input geos-turbo cat <<<input
  exits 42 '' geos-turbo sh -c 'exit 42'
  prints "$(grep '^Sig[IB]' /proc/self/status)" geos-turbo grep '^Sig[IB]' /proc/self/status
  geos-turbo sh -c 'echo $$ >pid; kill -TERM $$' &
  wait $! || (($? == 143))
  prints $! cat pid
  LD_PRELOAD=libm.so.6 prints 'libm.so.6:/*/libgeos_turbo.so.0' geos-turbo printenv LD_PRELOAD
}

test_launcher_can_be_moved() {
  cp -r prefix 'a folder'
  accelerated 'a folder/bin/geos-turbo' ./stock
  ln -s 'a folder/bin/geos-turbo' link
  accelerated ./link ./stock
  mv 'a folder' a:folder
  exits 125 '*cannot preload*' a:folder/bin/geos-turbo ./stock
  rm a:folder/lib/libgeos_turbo.so*
  exits 125 '*cannot find*' a:folder/bin/geos-turbo ./stock
}

test_doctor_confirms() {
  prints "*GEOS 3.* at $(realpath "$geos")?  Accelerated (*by the engine: 53[0-9]*" \
    geos-turbo doctor sh -c './stock; true'
}

test_doctor_says_how_geometries_are_read() {
  prints '*Accelerated (*Geometries are read in place.*' geos-turbo doctor ./stock
  GEOS_TURBO_IN_PLACE=0 prints '*Accelerated (*read through the C API, since*' geos-turbo doctor ./stock
}

test_doctor_recognises_an_untested_release() {
  mkdir newer
  LC_ALL=C sed -E 's/(3\.1[0-9]\.)[0-9](-CAPI)/\19\2/' "$geos" >newer/libgeos_c.so.1
  LD_LIBRARY_PATH=$work/newer prints '*doctor:*  This release is untested*' geos-turbo doctor ./stock
}

test_doctor_finds_nothing_to_do() {
  exits 1 '*status 3*No GEOS was seen*' geos-turbo doctor sh -c 'exit 3'
  LD_PRELOAD=$geos exits 1 '*Loaded, but no call*' geos-turbo doctor true
}

test_doctor_recognises_dlsym() {
  exits 1 "*Not accelerated: it is opened with dlopen*geos-turbo standin FOLDER '/*" \
    geos-turbo doctor "$python" client/client.py libgeos_c.so.1
}

test_doctor_recognises_a_static_geos() {
  cp "$geos" libhost.so # to the loader, a library with GEOS inside
  exits 1 '*/libhost.so*statically linked*' \
    geos-turbo doctor "$python" client/client.py ./libhost.so
}

test_doctor_recognises_an_unsupported_version() {
  mkdir old
  LC_ALL=C sed -E 's/3\.1[0-9](\.[0-9]+-CAPI)/3.10\1/' "$geos" >old/libgeos_c.so.1
  LD_LIBRARY_PATH=$work/old exits 1 '*inside=349*GEOS 3.10.*Not accelerated: *3.11 to 3.15*' \
    geos-turbo doctor ./stock
}
