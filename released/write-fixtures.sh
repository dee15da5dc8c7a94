#!/usr/bin/env bash
# Writes the fixtures of a format version with the release that introduced it:
#   released/write-fixtures.sh CHECKOUT_OF_THE_RELEASE released/format-N
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
release=$(cd "$1" && pwd)
target=$(mkdir -p "$2" && cd "$2" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
reelhouse=$release/bin/reelhouse

# Writes what the release answers from the published version into the given folder.
record_answers() {
  local tables
  # CSV cannot hold the bytes of movie_eligibility, which the lists below depend on.
  tables=$("$reelhouse" status --format csv | tail -n +2 | cut -d, -f1 | grep -vx movie_eligibility | paste -sd,)
  "$reelhouse" export --tables "$tables" --output "$1/tables"
  "$reelhouse" status --versions --format csv >"$1/versions.csv"
  "$reelhouse" predict --pairs pairs.csv >"$1/predict.csv"
  "$reelhouse" recommend --user 1 --format csv >"$1/stored-list.csv"
  "$reelhouse" recommend --user 2 --top 15 --genre Drama --format csv >"$1/folded-in-list.csv"
  "$reelhouse" similar --movie 1 --top 15 --format csv >"$1/similar.csv"
}

"$reelhouse" generate --ratings 1500 --seed 1 --output first
"$reelhouse" generate --ratings 2000 --seed 2 --output second
printf '1,1,good,1500000000\n' >>second/ratings.csv
printf '1::F::25::10::02138\n2::M::35::7::55455\n' >second/users.dat
printf 'userId,movieId,kind,minutes,timestamp\n' >second/events.csv
printf '%s,1500000000\n' 2,5,play,90 2,6,play,3 2,7,skip, 2,8,impression, 3,5,like, >>second/events.csv
printf 'movieId,available\n' >available.csv
tail -n +2 second/movies.csv | awk -F, '{ print $1 "," ($1 % 3 ? "true" : "false") }' >>available.csv
{ head -n 100 second/ratings.csv | cut -d, -f1,2; printf '%s\n' 999999,1 1,999999; } >pairs.csv

"$reelhouse" run --input first --model als --rank 4 --iterations 5 --lambda 0.05 --min-ratings 5
mkdir sql
echo "CREATE TABLE listed (n BIGINT) COMMENT 'Places' AS SELECT count(*) n FROM user_recs" >sql/listed.sql
"$reelhouse" run --input second --min-ratings 5 --sql-dir sql --allow-shrink --allow-worse \
  --event-kinds skip=exclude
"$reelhouse" run --append --input available.csv --min-ratings 5 --allow-worse --explore 1 \
  --eligible 'item.available OR user.age > 30'
"$reelhouse" forget --user 3
cp -r reelhouse-data/warehouse warehouse
record_answers published
"$reelhouse" rollback
record_answers rolled-back
# The metastore is left out: it holds absolute paths, and the next command rebuilds it.
jar --create --no-manifest --file "$target/warehouse.zip" warehouse pairs.csv published rolled-back

java "@$release/conf/jvm.options" \
  -cp "$release/cli/target/spark/jars/*:$release/cli/target/reelhouse-job.jar" \
  "$here/../modeling/src/test/java/dev/reelhouse/modeling/ml/SavePipeline.java" second/ratings.csv
jar --create --no-manifest --file "$target/pipeline.zip" unfitted fitted predictions
