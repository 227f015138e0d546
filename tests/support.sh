# Shared by the suites that run the built service from a shell. Source it from the repository's root.
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
scratch=$(mktemp -d)
passed=0 failed=0 server=

stop_service() {
  [ -n "$server" ] || return 0
  local process=$server
  server=
  kill "$process" && wait "$process"
}
trap 'stop_service; chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT

# Runs a command that starts the service, on a free loopback port, and sets url.
start_service() {
  : >"$scratch/log"
  (cd / && exec "$@" --urls http://127.0.0.1:0) >>"$scratch/log" 2>&1 &
  server=$!
  for _ in $(seq 600); do
    url=$(grep -oE 'http://127\.0\.0\.1:[1-9][0-9]*' "$scratch/log" | head -1)
    [ -n "$url" ] && return 0
    kill -0 "$server" 2>/dev/null || break
    sleep 0.1
  done
  cat "$scratch/log"
  return 1
}

# check NAME COMMAND...: one test, whose output is shown if it fails.
check() {
  local name=$1
  shift
  if "$@" >"$scratch/output" 2>&1; then
    passed=$((passed + 1))
    echo "ok    $name"
  else
    failed=$((failed + 1))
    echo "FAIL  $name"
    tail -30 "$scratch/output"
    return 1
  fi
}

finish() {
  echo "$passed passed, $failed failed"
  exit $((failed > 0))
}
