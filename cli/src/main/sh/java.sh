# Starts Java. The arguments are Java, the jar, which streams are terminals, the terminal's width, and the command line.
# With "resident" for the terminals, it starts the resident process.
set -euf
java=$1 jar=$2 terminals=$3 columns=$4
shift 4

# An archive of parsed classes halves the start-up time. It fits one jar and one Java, known by their time stamps.
same_time() {
  [ -e "$2" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

archive_fits() {
  [ -e "$1.jsa" ] && same_time "$jar" "$1.jar" && same_time "$java" "$1.java"
}

make_archive() {
  command -p mkdir -p "${1%/*}" 2>/dev/null && [ -w "${1%/*}" ] || return 1
  (
    cd / || exit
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

# Java's own warnings would go to standard output, which belongs to the results.
common='-XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -Xss4m'

# The resident process sizes its heap itself, and has the C library give memory back too. Each further compiler would
# take memory. DirectStat needs the opened package.
if [ "$terminals" = resident ]; then
  # shellcheck disable=SC2086
  MALLOC_ARENA_MAX=2 MALLOC_TRIM_THRESHOLD_=4000000 exec "$java" "$share" $common \
    -XX:CICompilerCount=2 -XX:CompileThresholdScaling=0.3 \
    -XX:+UseSerialGC -XX:+UseTransparentHugePages -Xms16m -XX:MaxNewSize=160m -XX:-ShrinkHeapInSteps \
    -XX:InitialTenuringThreshold=1 -XX:MaxTenuringThreshold=1 -XX:MarkSweepAlwaysCompactCount=1 \
    -XX:TrimNativeHeapInterval=4000 -XX:-OmitStackTraceInFastThrow --add-opens java.base/sun.nio.fs=ALL-UNNAMED \
    -cp "$jar" dev.tenon.cli.launch.Resident "$@"
fi

# On two cores the optimising compiler costs more than it gains, but it alone uses the processor's SHA instructions.
# This keeps it to hashing and small methods.
modest='-XX:MaxNodeLimit=1000 -XX:NodeLimitFudgeFactor=100 -XX:CompileCommand=quiet
  -XX:CompileCommand=MaxNodeLimit,sun.security.provider.*::*,80000'

# The heap starts with room enough for a library, which spares full collections. Commands that always end soon take G1,
# which alone can use the archive's ready-made objects.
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
    compiler=$modest
    ;;
esac

# shellcheck disable=SC2086
exec "$java" "$share" $common $collector $compiler \
  -Dtenon.terminals="$terminals" -Dtenon.columns="$columns" ${TENON_JAVA_OPTS:-} -cp "$jar" dev.tenon.cli.Main "$@"
