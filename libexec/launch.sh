# shellcheck shell=bash
# What the launchers share. Needs $home; sets $java.

: "${home:?}"
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "Cannot find Java. Install Java 17, and put it on PATH or set JAVA_HOME." >&2
  exit 1
fi

# Java reads arguments and file names in the locale's encoding, and the C locale's is ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# build MODULE PRODUCT [FOLDER]...: runs Maven if PRODUCT is missing, or is older than a source of
# MODULE or of a FOLDER.
build() {
  local module=$1 product=$2 log=$home/target/build.log
  shift 2
  is_current "$product" "$module" "$@" && return
  if ! command -v mvn >/dev/null; then
    echo "Cannot build Reelhouse: Maven is not on PATH. Install Maven 3.8 or later." >&2
    exit 1
  fi
  mkdir -p "$home/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_current "$product" "$module" "$@" && exit
    echo "Building $module. The first build downloads its libraries." >&2
    cd "$home" || exit
    if ! mvn -B package -pl "$module" -am -Dquick -Dmaven.test.skip >"$log" 2>&1 </dev/null; then
      grep -m 10 '^\[ERROR\]' "$log" >&2
      echo "Cannot build Reelhouse. Maven's output is in $log." >&2
      exit 1
    fi
    touch "$product"
  ) 9>"$home/target/build.lock"
}

is_current() {
  local product=$1 folder sources=("$home/pom.xml")
  shift
  for folder in "$@"; do
    if [[ -f $home/$folder/pom.xml ]]; then
      sources+=("$home/$folder/pom.xml" "$home/$folder/src/main")
    else
      sources+=("$home/$folder")
    fi
  done
  [[ -f $product && -z $(find "${sources[@]}" -newer "$product" -print -quit 2>/dev/null) ]]
}

# archive_classes FOLDER: keeps a class-data archive beside the job jar. Java does without a missing
# or unfit one, so a failure here costs only start-up time.
archive_classes() {
  local archive=$1/classes.jsa
  [[ $archive -nt $1/reelhouse-job.jar || ! -w $1 ]] && return
  "$java" "@$home/conf/jvm.options" "-Djava.io.tmpdir=$1" "-XX:ArchiveClassesAtExit=$archive.$$" \
    -cp "$1/spark/jars/*:$1/reelhouse-job.jar" dev.reelhouse.cli.WarmUp >/dev/null 2>&1 </dev/null ||
    true
  touch "$archive.$$"
  mv -f "$archive.$$" "$archive"
}
