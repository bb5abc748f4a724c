#!/usr/bin/env bash
# For the steps that test target/dist. Unpacks the .deb and the archive in a folder outside the
# checkout, moves there, and gives them a broker, a key and a table. Leaves no process behind.
set -euo pipefail
checkout=$PWD
deb=$(echo "$checkout"/target/dist/hushwatt-agent_*_all.deb)
work=$(mktemp -d "${TMPDIR:-/tmp}/hushwatt-packaged.XXXXXX")
started=()
export XDG_CACHE_HOME=$work/cache

finish() {
  local status=$?
  ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null || true
  wait
  ((status == 0)) || tail -n 8 "$work"/*.log >&2
  rm -rf "$work"
}
trap finish EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# await WHAT COMMAND...
await() {
  local what=$1 deadline=$((SECONDS + 120))
  shift
  until "$@" >/dev/null 2>&1; do
    ((SECONDS < deadline)) || fail "waited in vain for $what"
    sleep 0.2
  done
}

# background LOG COMMAND... leaves the process's id in $!.
background() {
  local log=$1
  shift
  "$@" >>"$log.log" 2>&1 &
  started+=($!)
}

# heard TOPIC PATTERN: whether the node has published such a message.
heard() { grep -qE "^hushwatt/packaged/$1 $2" heard.log; }

# serve_radio PORT|DEVICE
serve_radio() {
  hushwatt emulate "$scenario" --serve "$1" --power-supply battery --json >account.json 2>radio.log &
  radio=$!
  started+=("$radio")
  await "the emulated radio" grep -q Serving radio.log
}

# Logs to notify.log what arrives at notify.socket.
listen_as_systemd() {
  # Not socat: systemd-notify passes a descriptor, and waits until the listener has closed it.
  background notify python3 -u -c 'import socket
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
listener.bind("notify.socket")
while True: print(listener.recv(4096))'
  await "the notification socket" test -S notify.socket
}

# write_config RADIO-LINE
write_config() {
  cat >agent.toml <<END
[node]
id = "packaged"
slot = "50 ms"
state = "state"
[gauge]
chip = "power-supply"
path = "battery"
period = "20 ms"
[battery]
model = "reported"
capacity = "30 J"
[radio]
$1
[policy]
trust = ["fleet.pub"]
trial = "1 s"
quantum_energy = "1 J"
quantum_power = "1 W"
[broker]
url = "$broker"
telemetry_every = "1 s"
END
}

publish() {
  hushwatt publish paper.hwt --key fleet.key --broker "$broker" --node packaged --tables tables --timeout 100s
}

# Waits for the table to earn something, stops the agent, and checks the emulated World's account.
earn_and_stop() {
  local agent=$1
  await "the trial to end" heard policy/status '.*"state":"active"'
  await "a secrecy rate" heard telemetry '.*"secrecy_rate":(0\.[0-9]*[1-9]|[1-9])'
  kill -TERM "$agent"
  wait "$agent" || fail "the agent's exit status on SIGTERM was $?"
  await "offline" heard availability offline
  kill -TERM "$radio"
  wait "$radio"
  grep -qE '"overdrafts": ?0\b' account.json || fail "overdrafts: $(cat account.json)"
  grep -qE '"secrecy_rate": ?(0\.[0-9]*[1-9]|[1-9])' account.json || fail "nothing earned: $(cat account.json)"
}

cd "$work"
dpkg-deb -x "$deb" root
mkdir console
tar -xzf "$checkout"/target/dist/hushwatt-*.tar.gz -C console --strip-components=1
mkdir bin
ln -s "$work/console/bin/hushwatt" bin
PATH=$work/bin:$work/root/usr/bin:$PATH:/usr/sbin
scenario=console/examples/paper.toml

# Mosquitto cannot pick a port itself, so ports are drawn until it gets one.
for _ in 1 2 3 4 5; do
  port=$((20000 + RANDOM % 10000))
  printf 'listener %s 127.0.0.1\nallow_anonymous true\n' "$port" >mosquitto.conf
  : >broker.log
  background broker mosquitto -c mosquitto.conf
  # shellcheck disable=SC2034 # For a step that stops the broker.
  broker_pid=$!
  await "Mosquitto" grep -qE ' running|Error' broker.log
  ! grep -q ' running' broker.log || break
done
grep -q ' running' broker.log || fail "Mosquitto did not start"
broker=mqtt://127.0.0.1:$port
background heard mosquitto_sub -h 127.0.0.1 -p "$port" -v -t 'hushwatt/#' -T '+/+/policy/desired'
hushwatt compile "$scenario" -o paper.hwt >compile.log
hushwatt keygen -o fleet >keygen.log
