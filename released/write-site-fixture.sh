#!/usr/bin/env bash
# Writes a fixture of the site's MongoDB, with the answers that the site gave from it:
#   released/write-site-fixture.sh CHECKOUT_OF_THE_RELEASE released/site-format-N/NAME.zip
# It has the accounts ann, bob and cleo. A release that can delete accounts deletes cleo.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
release=$(cd "$1" && pwd)
target=$(mkdir -p "$(dirname "$2")" && realpath "$2")
work=$(mktemp -d)
cd "$work"
reelhouse=$release/bin/reelhouse
trap 'jobs -p | xargs -r kill; wait; "$reelhouse" sandbox down; rm -rf "$work"' EXIT

# call USER METHOD ROUTE [BODY]
call() {
  curl --silent --show-error --fail -X "$2" -H "Authorization: Bearer $(cat "answers/$1.token")" \
    -H 'Content-Type: application/json' --data "${4:-}" "$site/api/$3"
}

"$reelhouse" sandbox up online
eval "$("$reelhouse" sandbox env)"
"$reelhouse" generate --ratings 1500 --seed 1 --output input
model=(--model als --rank 4 --iterations 5 --lambda 0.05)
"$reelhouse" run --input input --min-ratings 5 "${model[@]}"
"$reelhouse" publish
REELHOUSE_JAVA_OPTS="${REELHOUSE_JAVA_OPTS:-} -Dreelhouse.token-lifetime=36500d" \
  "$reelhouse" serve --port 0 >serve.out &
until site=$(grep -o 'http://.*' serve.out); do sleep 1; done

mkdir answers
for user in ann bob cleo; do
  touch "answers/$user.token"
  form="{\"username\": \"$user\", \"password\": \"correct horse\", \"genres\": [\"Drama\"]}"
  call $user POST users "$form"
  token=$(call $user POST sessions "$form" | cut -d'"' -f4)
  printf %s "$token" >"answers/$user.token"
  for movie in 1 2 3 4; do call $user PUT me/ratings/$movie "{\"rating\": $movie}"; done
  call $user POST me/tags "{\"movieId\": 1, \"tag\": \"by $user\"}"
done
call ann PUT me/ratings/1 '{"rating": 4.5}'
call ann DELETE me/ratings/2

"$reelhouse" stream --batch-seconds 2 >stream.out &
stream=$!
until grep -q Streaming stream.out && "$reelhouse" status | grep 'relay 0, lists 0, warehouse 0'; do
  sleep 10
done
kill $stream
wait $stream || true
"$reelhouse" build --min-ratings 5
"$reelhouse" train --force "${model[@]}"
"$reelhouse" publish
call cleo GET me >answers/cleo.json
questions=(me/ratings 'me/recommendations?source=offline')
if call ann GET openapi.json | grep /me/export >/dev/null; then
  questions+=(me/export)
  call cleo DELETE me
  "$reelhouse" publish --force
fi
sleep 3

# A folder in the log's place keeps this rating in the outbox.
rm "$REELHOUSE_RATING_LOG" && mkdir "$REELHOUSE_RATING_LOG"
call ann PUT me/ratings/5 '{"rating": 0.5}'
for user in ann bob; do
  call $user GET me >"answers/$user.json"
  for question in "${questions[@]}"; do
    call $user GET "$question" >"answers/$user-${question##*[/=]}.json"
  done
done
call ann GET movies/1 >answers/movie-1.json
java -cp "$release/online/server/target/lib/*" "$here/DumpMongo.java" "$REELHOUSE_MONGO_URL" collections
jar --create --no-manifest --file "$target" collections answers
