# Runs "$jar" with the script's arguments, in the resident process where that can be. Sourced by the launchers, which
# also name this file's folder in "$scripts". It forks nothing on the usual path.

# Only absolute entries of PATH count, so that a checked-out file is never taken for a program.
find_program() {
  saved_ifs=$IFS
  IFS=:
  found=
  for folder in $PATH; do
    case $folder in /*) if [ -x "$folder/$1" ] && [ -f "$folder/$1" ]; then found=$folder/$1; break; fi ;; esac
  done
  IFS=$saved_ifs
}

set -f
java=${JAVA_HOME:+$JAVA_HOME/bin/java}
[ -x "$java" ] || { find_program java; java=$found; }
[ -n "$java" ] || { echo "tenon: Java 17 or later is needed; install it, or set JAVA_HOME" >&2; exit 2; }

# Java decodes arguments and file names by the locale. Only a locale that is sure to be installed will do.
case ${LC_ALL:-}:${OSTYPE:-} in
  C.UTF-8:* | *:darwin*) ;;
  *) export TENON_OWN_LC_ALL="${LC_ALL:-}" LC_ALL=C.UTF-8 ;;
esac

terminals=
columns=0
if [ -t 1 ]; then
  terminals=out
  size=$(command -p stty size 2>/dev/null </dev/tty) || size=0
  columns=${size##* }
fi
[ -t 2 ] && terminals=${terminals}err

set -- "$java" "$jar" "$terminals" "$columns" "$@"

# The client needs Linux and three open streams. Options for Java, Perl or the loader ask for a process of their own.
if [ "${TENON_RESIDENT:-1}" != 0 ] && [ -x /usr/bin/perl ] && [ -e /proc/self/ns/mnt ] &&
  [ -e /proc/self/fd/0 ] && [ -e /proc/self/fd/1 ] && [ -e /proc/self/fd/2 ] &&
  [ -z "${TENON_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}${LD_PRELOAD:-}" ] &&
  [ -z "${PERL5OPT+set}${PERLIO+set}${PERL_UNICODE+set}${PERL_SKIP_LOCALE_INIT+set}" ]; then
  PERL_SKIP_LOCALE_INIT=1 exec /usr/bin/perl -f -- "$scripts/client.pl" "$scripts" "$@"
fi
. "$scripts/java.sh"
