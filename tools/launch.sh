#!/usr/bin/env bash
# Shared by the launchers at the top of the checkout: set the variables below, then call `launch "$@"`.
#
# Each build is copied to a folder of its own under target/launch, so a later build or a Maven run
# never changes the files of a process that is running.

launch_name=       # the command's name
launch_module=     # its Maven module
launch_main=       # its main class
launch_flags=()    # its JVM flags; JAVA_OPTS comes after them, and so wins
launch_training=() # short runs in the build's folder, each a line of arguments; their classes are archived

launch_root=${BASH_SOURCE[0]%/tools/launch.sh}
[[ $launch_root == /* ]] || launch_root=$PWD/$launch_root

launch_fail() {
  echo "$launch_name: $*" >&2
  exit 1
}

# Folders count too: that is how a deleted source is noticed.
launch_is_current() {
  [[ -f $1/started ]] || return 1
  local sources=("$launch_root"/{.,*,*/*}/{pom.xml,src/main})
  [[ -z $(find "${sources[@]}" -newer "$1/started" -print -quit 2>/dev/null) ]]
}

launch_lock() {
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}

# The archive holds only for this JVM and this folder, which the two links record. Without it the
# command merely starts later.
launch_archive() {
  printf '%s\n' "${launch_training[@]}" |
    "$launch_root/tools/archive-classes" classes.jsa "$1/main.jar" "$launch_main" "${launch_java[@]}" &&
    ln -s "$(readlink -f "${launch_java[0]}")" archived-java &&
    ln -s "$1" archived-folder
}

launch_build() (
  local home=$1 build jar jars=()
  command -v mvn >/dev/null || launch_fail "the first run builds from source, and needs Maven (mvn) on the PATH"
  mkdir -p "$home" || launch_fail "cannot build in $launch_root"
  exec 9>"$home/../lock"
  launch_lock
  launch_is_current "$home/current" && return

  echo "$launch_name: building from source, without tests (only when sources have changed) ..." >&2
  build=$(mktemp -d "$home/build.XXXXXX")
  chmod a+rx "$build"
  trap 'rm -rf "$build"' EXIT
  touch "$build/started"
  cd "$launch_root" || exit 1
  rm -rf "$launch_module/target/quick/dependency"
  if ! mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true -DincludeScope=runtime \
    -pl "$launch_module" -am package dependency:copy-dependencies >"$build/log" 2>&1 9>&-; then
    cat "$build/log" >&2
    launch_fail "the build failed"
  fi

  mkdir "$build/lib"
  for jar in "$launch_module"/target/quick/{,dependency/}*.jar; do
    jars+=("${jar##*/}")
  done
  cp "$launch_module"/target/quick/{,dependency/}*.jar "$build/lib"
  # A manifest names the jars by relative paths, so the checkout can be moved.
  printf 'Main-Class: %s\nClass-Path:' "$launch_main" >"$build/manifest"
  printf ' lib/%s\n ' "${jars[@]}" >>"$build/manifest"
  echo >>"$build/manifest"
  cd "$build" || exit 1
  "${JAVA_HOME:+$JAVA_HOME/bin/}jar" --create --file main.jar --manifest manifest
  launch_archive "$(pwd -P)" >>log 2>&1 || true

  trap - EXIT
  ln -sfn "${build##*/}" "$home/current"
  # The three newest builds stay, for processes that were started from them.
  local kept=("$home"/build.*) newer
  for build in "${kept[@]}"; do
    newer=$(find "${kept[@]/%//started}" -newer "$build/started" 2>/dev/null | wc -l) || true
    ((newer < 3)) || rm -rf "$build"
  done
) </dev/null

launch() {
  local home=$launch_root/target/launch/$launch_name java=${JAVA_HOME:+$JAVA_HOME/bin/}java options
  launch_java=("$(command -v "$java")") ||
    launch_fail "cannot find $java; install a JDK, 17 or newer, or correct JAVA_HOME"
  # The JVM reads file names in the locale's encoding, and writes its warnings to standard output.
  [[ $OSTYPE != linux* ]] || export LC_ALL=C.UTF-8
  launch_java+=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr)
  [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *-XX:+Use*GC* ]] ||
    launch_java+=(-XX:+UseSerialGC)
  launch_java+=(--enable-native-access=ALL-UNNAMED "${launch_flags[@]}")

  local build=$home/current
  launch_is_current "$build" || launch_build "$home"
  if [[ ${launch_java[0]} -ef $build/archived-java && $build -ef $build/archived-folder ]]; then
    launch_java+=("-XX:SharedArchiveFile=$build/classes.jsa")
  fi
  read -ra options <<<"${JAVA_OPTS:-}"
  exec "${launch_java[@]}" ${options[@]+"${options[@]}"} -jar "$build/main.jar" "$@"
}
