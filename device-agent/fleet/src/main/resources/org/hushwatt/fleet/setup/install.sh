#!/bin/sh
# Makes this folder the configuration of Debian's Mosquitto service. Run it as root on the broker's
# machine, and again after any change here. If Mosquitto does not take it, everything is put back.
# DESTDIR names another root than /.
set -eu
cd "$(dirname "$0")"
PATH=$PATH:/usr/sbin
etc=${DESTDIR:-}/etc/mosquitto
conf=$etc/conf.d/hushwatt.conf
# Mosquitto's AppArmor profile lets it read the files of certs/ and conf.d/, and no folder of ours.
ours=$etc/certs/hushwatt-
trial=$etc/conf.d/hushwatt.trial

refuse() {
  printf '%s\n' "$@" >&2
  exit 1
}

if [ ! -d "$etc/conf.d" ]; then
  apt-get update
  apt-get install -y mosquitto
fi
if [ -e "$conf" ]; then
  cmp -s broker.key "${ours}broker.key" || cmp -s broker.key "$etc/hushwatt/broker.key" ||
    refuse "$conf serves another fleet, or was set up by hand." "To replace it, move it away first."
  list=$(sed -n 's/^[[:space:]]*crlfile[[:space:]]*//p' "$conf" | grep -vF "$ours" | head -n 1)
  [ -z "$list" ] || grep -qF "crlfile $list" service.conf ||
    refuse "$conf names $list, and the nodes in that list would be let in again." \
      "Move that line to the fleet's broker/service.conf, and run hushwatt init --renew."
fi

saved=$(mktemp -d)
for file in "$conf" "$ours"*; do
  [ ! -e "$file" ] || cp -p "$file" "$saved"
done
stage=files
finish() {
  set +e
  trap '' HUP INT TERM PIPE
  rm -f "$trial"
  if [ $stage != installed ]; then
    rm -f "$conf" "$ours"*
    [ ! -e "$saved/hushwatt.conf" ] || mv "$saved/hushwatt.conf" "$conf"
    find "$saved" -type f -exec mv -t "$etc/certs" {} +
    if [ $stage = restart ]; then
      systemctl reset-failed mosquitto
      systemctl restart mosquitto || echo "Mosquitto does not start with its earlier files either." >&2
    fi
    echo "Nothing was installed: Mosquitto has its earlier files, and no newer revocation." >&2
  fi
  rm -rf "$saved"
}
trap finish EXIT
trap 'exit 1' HUP INT TERM PIPE

# Mosquitto reads these after it has changed to its own user, and wants nobody else to read them.
[ -d "$etc/certs" ] || install -d -m 755 "$etc/certs"
sed -n 's#^[a-z_]*file /etc/mosquitto/certs/hushwatt-##p' service.conf | sort -u |
  while read -r file; do
    install -o mosquitto -g mosquitto -m 600 "$file" "$ours$file"
  done
sed "s#^\([a-z_]*file \)/etc/mosquitto#\1$etc#" service.conf >"$conf"
chmod 644 "$conf"

# Mosquitto 2.0 cannot test a configuration. But it stops at the first line that it does not take,
# before it opens a port, so a last line that is wrong shows whether all the others are right.
if [ -e "$etc/mosquitto.conf" ]; then
  { cat "$etc/mosquitto.conf" && printf '\nend_of_trial true\n'; } >"$trial"
  said=$(timeout 20 mosquitto -c "$trial" 2>&1) || true
  case $said in
  *end_of_trial*) ;;
  *) refuse "Mosquitto would not start with this fleet beside its other settings:" \
    "$(echo "$said" | grep -vF "$trial")" \
    "Move the other settings out of $etc, or to a file of conf.d that sorts after hushwatt.conf." ;;
  esac
fi

stage=restart
systemctl restart mosquitto ||
  refuse "Mosquitto did not start; see /var/log/mosquitto/mosquitto.log. Is one of its ports in use?"
stage=installed
systemctl enable mosquitto

# Earlier releases kept the files here.
if ! grep -rqsF "$etc/hushwatt/" "$etc/mosquitto.conf" "$etc/conf.d" && [ -d "$etc/hushwatt" ]; then
  (cd "$etc/hushwatt" && rm -f ca.crt broker.crt broker.key operators.crt operators.passwords ./*.acl)
  rmdir --ignore-fail-on-non-empty "$etc/hushwatt"
fi
grep -ls '^allow_anonymous true' "$etc/mosquitto.conf" "$etc"/conf.d/*.conf |
  sed "s/.*/Warning: & lets in clients with no login, who may reach the fleet's topics./" >&2
