#!/usr/bin/env bash
# Lints, type-checks and builds the app. With --quick=true, it leaves out the linters.
set -euo pipefail
cd "$(dirname "$0")"

version=$(node --version 2>/dev/null || true)
if ! command -v npm >/dev/null || [[ ! $version =~ ^v(20\.(19|[2-9][0-9])|2[2-9]|[3-9][0-9])\. ]]; then
  echo "SKIPPED the web app: it needs Node.js 20.19 or later, and npm."
  [[ ${CI:-} != true ]]
  exit
fi

[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
[[ ${1:-} == --quick=true ]] || npm run lint
npm run build
