#!/bin/sh
# Makes this folder the configuration of Debian's Mosquitto service. Run it as root on the broker's
# machine, and again after any change here. DESTDIR names another root than /.
set -eu
cd "$(dirname "$0")"
etc=${DESTDIR:-}/etc/mosquitto

if [ ! -d "$etc/conf.d" ]; then
  apt-get update
  apt-get install -y mosquitto
fi
if [ -e "$etc/conf.d/hushwatt.conf" ] && ! cmp -s ca.crt "$etc/hushwatt/ca.crt"; then
  echo "$etc/conf.d/hushwatt.conf serves another fleet, or was set up by hand." >&2
  echo "To replace it, move it and any $etc/hushwatt away first." >&2
  exit 1
fi

# Mosquitto reads these after it has changed to its own user, and wants nobody else to read them.
install -d -o mosquitto -g mosquitto -m 700 "$etc/hushwatt"
install -o mosquitto -g mosquitto -m 600 ca.crt broker.crt broker.key operators.crt \
  nodes.acl operators.acl operators.passwords "$etc/hushwatt"
sed "s#^\([a-z_]*file \)/etc/mosquitto#\1$etc#" service.conf >"$etc/conf.d/hushwatt.conf"
chmod 644 "$etc/conf.d/hushwatt.conf"
systemctl enable mosquitto
systemctl restart mosquitto
