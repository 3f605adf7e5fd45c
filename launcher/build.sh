# shellcheck shell=bash
# Sourced by the launcher in a checkout: find_build sets build and libraries, and builds if it must.
#
# Every build has a folder of its own that never changes, so that a new one takes nothing from
# under a running job. The link "current" names the newest.

builds=${root:?}/target/launcher

# Whether nothing that goes into the build is newer than the file. A deletion shows in its folder.
is_fresh() {
  [[ -f $1 && -z $(find "$root/pom.xml" "$root/src/main" "$root/sql" -newer "$1" -print -quit) ]]
}

read_current_build() {
  build=$builds/$(readlink "$builds/current") && [[ -f $build/classpath.txt ]] || return 1
  # Maven ends the file without a line break, which read reports as a failure.
  IFS=: read -r -a libraries <"$build/classpath.txt" || true
}

# Sets unusable to the reason, if it fails.
use_current_build() {
  local jar
  unusable="the build is missing or stale"
  read_current_build && is_fresh "$build/classpath.txt" || return 1
  for jar in "$build/citystream-app.jar" "${libraries[@]}"; do
    unusable="the build needs $jar, which cannot be read"
    [[ -r $jar ]] || return 1
  done
}

# A pid may be in use again, by something else.
is_launcher() {
  kill -0 "$1" 2>/dev/null || return 1
  ! command -v ps >/dev/null || [[ $(ps -o args= -p "$1") == *bash* ]]
}

# The lock is a link to its holder's pid: made in one step, and seen to be stale after kill -9.
lock_builds() {
  local holder told='' misses=0
  until ln -s $$ "$builds/lock" 2>/dev/null; do
    if ! holder=$(readlink "$builds/lock"); then
      ((++misses < 20)) || fail "cannot create the link $builds/lock"
    elif [[ $holder != "$$" ]] && is_launcher "$holder"; then
      [[ -n $told ]] || echo "Waiting for the build of process $holder..." >&2
      told=yes
      sleep 0.2
    elif [[ $(readlink "$builds/lock") == "$holder" ]]; then
      rm -f "$builds/lock"
    fi
  done
  trap 'rm -f "$builds/lock"' EXIT
}

# Copies what Maven left in a folder to a new build, and makes that the current one.
publish() {
  local new
  new=$(mktemp -d "$builds/build.XXXXXX")
  chmod 755 "$new"
  cp -p "$1/citystream-app.jar" "$1/classpath.txt" "$new"
  ln -sfn "${new##*/}" "$builds/current"
  # Older jars are small and may be in use. Their archives are large, and stay mapped if so.
  rm -rf "$builds"/build.*/archives
  find "$builds" -maxdepth 1 -name 'build.*' -mtime +30 -exec rm -rf {} +
}

# In a folder of its own, so that it neither disturbs nor stands in for a build with the linters.
run_maven() {
  local work=$builds/maven log=$builds/maven.log
  command -v mvn >/dev/null || fail "building needs Maven, and there is no mvn on the PATH"
  [[ -x ${java_home:?}/bin/javac ]] || fail "building needs a JDK, and $java_home has no javac"
  echo "Building citystream (the first build also downloads its libraries)..." >&2
  # Maven would leave the copies of deleted resources in place.
  rm -rf "$work/classes" "$work/citystream-app.jar"
  if ! (cd "$root" && JAVA_HOME=$java_home mvn -B -q -Dquick -Plauncher compile jar:jar) >"$log" 2>&1 </dev/null; then
    grep -m 5 'ERROR.*[a-z]' "$log" >&2 || tail -n 5 "$log" >&2
    fail "the build failed; see $log"
  fi
  publish "$work"
}

find_build() {
  use_current_build && return
  mkdir -p "$builds" 2>/dev/null || true
  [[ -w $builds ]] || fail "$unusable, and $builds cannot be written"
  lock_builds
  # What `mvn package` has just made serves as well. It writes the class path before it compiles.
  if ! use_current_build && is_fresh "$root/target/classpath.txt" &&
    [[ $root/target/citystream-app.jar -nt $root/target/classpath.txt ]]; then
    publish "$root/target"
  fi
  if ! use_current_build; then
    run_maven
    # Taken even if a source has changed since, or is dated in the future.
    read_current_build
  fi
  rm -f "$builds/lock"
  trap - EXIT
}
