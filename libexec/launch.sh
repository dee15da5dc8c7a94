# shellcheck shell=bash
# Functions and checks that the launchers share. Needs $home; sets $java and $java_version.

: "${home:?}"
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "Cannot find Java. Install Java 17, and put it on PATH or set JAVA_HOME." >&2
  exit 1
fi

# Java's major version, such as 17; empty if it cannot be detected.
java_version=$(
  release=$(dirname "$(readlink -f "$(command -v "$java")")")/../release
  line=$(grep -s '^JAVA_VERSION=' "$release" || "$java" -version 2>&1 | grep ' version "' || true)
  if [[ $line =~ \"(1\.)?([0-9]+) ]]; then echo "${BASH_REMATCH[2]}"; fi
)
if ((${java_version:-17} < 17)); then
  echo "Cannot run on Java $java_version: Reelhouse supports Java 17, 21 and 25. Set JAVA_HOME to one." >&2
  exit 2
fi

# Java reads arguments and file names in the locale's encoding, and the C locale's is ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# build MODULE...: runs Maven for each module whose jar is missing or older than its sources.
build() {
  local log=$home/target/build.log module stale
  [[ -z $(stale_modules "$@") ]] && return
  if ! command -v mvn >/dev/null; then
    echo "Cannot build Reelhouse: Maven is not on PATH. Install Maven 3.8 or later." >&2
    exit 1
  fi
  mkdir -p "$home/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    read -ra stale <<<"$(stale_modules "$@")"
    [[ ${#stale[@]} == 0 ]] && exit
    echo "Building ${stale[*]}. The first build downloads its libraries." >&2
    cd "$home" || exit
    if ! mvn -B package -pl "$(IFS=, && echo "${stale[*]}")" -am -Dquick -Dmaven.test.skip \
      >"$log" 2>&1 </dev/null; then
      grep -m 10 '^\[ERROR\]' "$log" >&2
      echo "Cannot build Reelhouse. Maven's output is in $log." >&2
      exit 1
    fi
    for module in "${stale[@]}"; do
      touch -c "$(product_of "$module")"
    done
  ) 9>"$home/target/build.lock"
}

product_of() {
  case $1 in
    cli) echo "$home/cli/target/reelhouse-job.jar" ;;
    online/web) echo "$home/online/web/target/app/index.html" ;;
    *) echo "$home/$1/target/reelhouse-${1/\//-}.jar" ;;
  esac
}

stale_modules() {
  local module folder folders product sources
  for module in "$@"; do
    case $module in
      cli | benchmarks) folders=(warehouse-sql datasets etl scoring modeling reporting cli) ;;
      lakehouse | online/web) folders=() ;;
      online/realtime) folders=(warehouse-sql etl scoring online online/{store,topics,relay}) ;;
      online/*) folders=(warehouse-sql scoring online online/{store,topics}) ;;
      *) folders=(sandbox) ;;
    esac
    sources=("$home/pom.xml")
    [[ $module == benchmarks ]] && folders+=(online/store)
    [[ $module == cli ]] && sources+=("$home/conf")
    [[ $module == online/web ]] && sources+=("$home/$module/"{src,package-lock.json})
    for folder in "$module" ${folders[@]+"${folders[@]}"}; do
      sources+=("$home/$folder/"{pom.xml,src/main})
    done
    product=$(product_of "$module")
    if [[ ! -f $product || -n $(find "${sources[@]}" -newer "$product" -print -quit 2>/dev/null) ]]; then
      printf '%s ' "$module"
    fi
  done
}

# archive_classes FOLDER: keeps a class-data archive beside the job jar. Java ignores a missing or
# incompatible archive, so a failure here costs only start-up time.
archive_classes() {
  local archive=$1/classes.jsa
  [[ $archive -nt $1/reelhouse-job.jar || ! -w $1 ]] && return
  "$java" "@$home/conf/jvm.options" "-Djava.io.tmpdir=$1" "-XX:ArchiveClassesAtExit=$archive.$$" \
    -cp "$1/spark/jars/*:$1/reelhouse-job.jar" dev.reelhouse.cli.WarmUp >/dev/null 2>&1 </dev/null ||
    true
  touch "$archive.$$"
  mv -f "$archive.$$" "$archive"
}

# archive_spark_classes FOLDER: keeps a class-data archive for the commands that start Spark, made
# by running a small load. The job jar is not on its class path, so it stays valid until Spark's
# jars or Java change.
archive_spark_classes() {
  local archive=$1/spark-classes.jsa
  [[ -w $1 ]] || return 0
  (
    is_current() {
      [[ $archive -nt $1/spark/jars && $archive -nt $(readlink -f "$(command -v "$java")") ]]
    }
    is_current "$1" && exit
    if command -v flock >/dev/null; then flock 9; fi
    is_current "$1" && exit
    echo "Archiving Spark's classes, so that it starts sooner. This is done once." >&2
    local work=$1/warm-up.$$
    mkdir -p "$work" && cd "$work" || exit 0
    printf 'userId,movieId,rating,timestamp\n1,1,4.5,1500000000\n1,2,3,1500000001\n' >ratings.csv
    env -i "PATH=$PATH" LC_ALL=C.UTF-8 "$java" "@$home/conf/jvm.options" -XX:TieredStopAtLevel=1 \
      -Djava.io.tmpdir=. -XX:ArchiveClassesAtExit=classes.jsa -cp "$1/spark/jars/*" \
      org.apache.spark.deploy.SparkSubmit --master local "$1/reelhouse-job.jar" \
      load --input ratings.csv >/dev/null 2>&1 </dev/null || true
    touch classes.jsa
    mv -f classes.jsa "$archive"
    rm -rf "$work"
  ) 9>"$1/spark-classes.lock"
}
