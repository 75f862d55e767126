# shellcheck shell=bash
# Sourced by the project's scripts.

# require_packages PACKAGE...: installs the Debian packages that are missing. Without apt-get it
# names them and carries on, since the system may have them under other names.
require_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This needs your system's equivalents of these Debian packages: $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Please run as root: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # Scripts that run side by side take turns, since apt-get fails rather than waits.
  local in_turn=("${as_root[@]}" flock --close "$(command -v apt-get)")
  # An unreachable third-party source fails the update, but need not stop the install.
  "${in_turn[@]}" apt-get update -qq >&2 || true
  "${in_turn[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
