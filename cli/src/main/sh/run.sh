# Starts Java on "$jar" with the script's arguments. Sourced by the launchers; it forks nothing on the usual path.

java=${JAVA_HOME:+$JAVA_HOME/bin/java}
if [ ! -x "$java" ]; then
  java=
  saved_ifs=$IFS
  IFS=:
  for folder in $PATH; do
    if [ -x "$folder/java" ]; then java=$folder/java; break; fi
  done
  IFS=$saved_ifs
fi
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
  size=$(stty size </dev/tty 2>/dev/null) || size=0
  columns=${size##* }
fi
[ -t 2 ] && terminals=${terminals}err

# An archive of parsed classes halves the start-up time. It fits one jar and one Java, known by their time stamps.
same_time() {
  [ -e "$2" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

archive_fits() {
  [ -e "$1.jsa" ] && same_time "$jar" "$1.jar" && same_time "$java" "$1.java"
}

make_archive() {
  mkdir -p "${1%/*}" 2>/dev/null && [ -w "${1%/*}" ] || return 1
  (
    if command -v flock >/dev/null; then flock 9; fi
    archive_fits "$1" && exit
    "$java" -XX:DumpLoadedClassList="$1.$$.list" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$jar" dev.tenon.cli.launch.WarmUp &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$1.$$.list" -XX:SharedArchiveFile="$1.$$" -XX:+UseG1GC -Xmx128m -cp "$jar" ||
      : >"$1.$$" # Left empty, so that a Java that cannot make one is not asked each time.
    mv -f "$1.$$" "$1.jsa"
    touch -r "$java" "$1.java"
    touch -r "$jar" "$1.jar"
    rm -f "$1.$$.list"
  ) 9>"$1.lock" </dev/null >/dev/null 2>&1
}

name=classes${JAVA_HOME:+-${JAVA_HOME##*/}}
archive=${jar%/*}/$name
if ! archive_fits "$archive"; then
  own=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/tenon/$name
  if [ -w "${jar%/*}" ]; then
    make_archive "$archive" || :
  else
    archive=$own
    archive_fits "$archive" || make_archive "$archive" || :
  fi
fi
share=-Xshare:auto
[ -s "$archive.jsa" ] && share=-XX:SharedArchiveFile=$archive.jsa

# The heap starts with room enough for a library, which spares full collections. Commands that always end soon take G1,
# which alone can use the archive's ready-made objects. On two cores the optimising compiler costs more than it gains,
# but it alone uses the processor's SHA instructions: commands that hash much get it for hashing and small methods only.
collector='-XX:+UseParallelGC -XX:-UseAdaptiveSizePolicy -XX:NewSize=64m -XX:MaxNewSize=64m -XX:OldSize=640m
  -XX:InitialTenuringThreshold=1 -XX:MaxTenuringThreshold=1'
compiler=-XX:TieredStopAtLevel=1
case ${1:-} in
  -C) command=${3:-} ;;
  --*) command=${2:-} ;;
  *) command=${1:-} ;;
esac
case $command in
  resolve | show | log | derive | help | '') collector=-XX:+UseG1GC ;;
  create | replace | checkin | checkout | open | export | update | import | batch | fsck | gc | backup | restore | -*)
    compiler='-XX:MaxNodeLimit=1000 -XX:NodeLimitFudgeFactor=100 -XX:CompileCommand=quiet
      -XX:CompileCommand=MaxNodeLimit,sun.security.provider.*::*,80000'
    ;;
esac

# Java's own warnings would go to standard output, which belongs to the results. Only the jar's own classes are loaded,
# and picocli's are too old a format to be archived as verified, so verifying them would be done at every start.
set -f
# shellcheck disable=SC2086
exec "$java" "$share" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData \
  -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote -Xss4m $collector $compiler \
  -Dtenon.terminals="$terminals" -Dtenon.columns="$columns" ${TENON_JAVA_OPTS:-} -cp "$jar" dev.tenon.cli.Main "$@"
