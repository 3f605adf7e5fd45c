# shellcheck shell=bash
# Sourced by the launcher: use_class_archive adds the options for class-data sharing.
#
# Every run lists the classes that it loads. The next run of the same command turns that list into
# an archive, if it is clearly longer than the one archived so far: so a first run that ended early
# does not decide for good. Nothing is left running in the background, and any failure here only
# makes the start slower.
#
# Archiving Spark's classes takes as long as several starts, so it waits for CITYSTREAM_CDS=all.

readonly shortest_list=60000 longest_quick_list=400000

is_worth_archiving() {
  local size=$1 archived=0
  [[ -f $stem.size ]] && read -r archived <"$stem.size"
  ((size > shortest_list && size > archived + archived / 4)) || return 1
  ((size > longest_quick_list)) || return 0
  [[ ${CITYSTREAM_CDS:-} == all ]] || return 1
  echo "Preparing a faster start for \`${command:?}\`, once; it can take a minute..." >&3
}

# The list is renamed first, so that of two launchers only one takes it.
archive_list() {
  local taken=$stem.$$.taken draft=$stem.$$.draft size
  mv "$1" "$taken" || return 0
  size=$(wc -c <"$taken")
  if is_worth_archiving "$size"; then
    # The last line of a killed run may be cut off.
    sed '$d' "$taken" >"$draft.list"
    "${java:?}" -Xshare:dump -Xmx1g -XX:SharedClassListFile="$draft.list" \
      -XX:SharedArchiveFile="$draft" >/dev/null </dev/null &&
      sync_file "$draft" && mv -f "$draft" "$stem.jsa"
    echo $((size)) >"$stem.size"
    find "${cache:?}" -type f -atime +30 -mtime +30 -delete
  fi
  rm -f "$taken" "$draft" "$draft.list"
}

# Java trusts an archive's contents, so a power cut must not leave half of one.
sync_file() {
  sync "$1" || sync
}

# Deals with the files of runs that have ended; each has its run's pid in its name.
collect_lists() {
  local file pid
  for file in "$stem".[0-9]*.*; do
    pid=${file#"$stem".}
    pid=${pid%%.*}
    if [[ -f $file ]] && { [[ $pid == "$$" ]] || ! kill -0 "$pid"; }; then
      case $file in
        *.classes) archive_list "$file" ;;
        *) rm -f "$file" ;;
      esac
    fi
  done
}

use_class_archive() {
  local key
  [[ -d ${cache:?} ]] || (umask 077 && mkdir -p "$cache") 2>/dev/null || return 0
  # Java would run whatever is in an archive, and reads a colon or % in its path as syntax.
  [[ -O $cache && -w $cache && $cache != *[:%]* ]] || return 0
  # shellcheck disable=SC2012 # The listing is only a fingerprint of this build and this JDK.
  key=$(LC_ALL=C TZ=UTC ls -lLi "${build:?}/citystream-app.jar" "${java_home:?}/lib/modules" 2>&1 | cksum) ||
    return 0
  stem=$cache/$command-${key%% *}
  collect_lists 3>&2 2>/dev/null || true
  if [[ ${CITYSTREAM_CDS:-} == all || ($command != run && $command != process) ]]; then
    options+=("-XX:DumpLoadedClassList=$stem.$$.classes")
  fi
  # Java writes its warnings about an unusable archive to standard output, among the results.
  [[ -f $stem.jsa ]] && options+=("-XX:SharedArchiveFile=$stem.jsa" -Xshare:auto '-Xlog:cds*=off')
  return 0
}
