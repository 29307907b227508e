# shellcheck shell=sh disable=SC2154 # The script that reads this file sets $home.
# Starts the JVM on the jars in $home/lib, with the arguments of that script.

java=java
[ ! -x "${JAVA_HOME:-/nowhere}/bin/java" ] || java=$JAVA_HOME/bin/java
[ ! -d "$home/runtime" ] || java=$home/runtime/bin/java
if ! java=$(command -v "$java"); then
  echo "persontime needs Java 17 or later, and found none. Install it, or set JAVA_HOME." >&2
  exit 1
fi

terminals=
[ ! -t 1 ] || terminals=out
[ ! -t 2 ] || terminals=$terminals,err

# Java decodes arguments by the locale, and the plain C locale has no letters beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# Java's log would go to standard output. Most runs end within seconds, and on few cores the
# compiler competes with the work. So it leaves the interpreter sooner, polishes loops less, and inlines
# only small methods: a whole walk through a person, as one piece, takes half a second to compile.
# Its last tier passes over what runs once a batch, and takes a loop with its method, not twice.
options="-XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:-UsePerfData -XX:+UseTransparentHugePages
  -XX:Tier3BackEdgeThreshold=4000 -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=10
  -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=300000
  -XX:LoopOptsCount=10 -XX:LoopUnrollLimit=0 -XX:FreqInlineSize=70 -XX:InlineSmallCode=1000"
# Records are kept in large arrays. They go straight to the old generation, where nothing copies them.
# The young one starts small, because a virtual machine can take milliseconds to supply each fresh megabyte.
case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *+Use*GC*) ;;
  *) options="$options -XX:+UseSerialGC -XX:PretenureSizeThreshold=1m -XX:NewSize=32m -XX:NewRatio=7 -XX:InitialRAMPercentage=4" ;;
esac
classpath="$home/lib/persontime-app.jar:$home/lib/*"

# An archive of loaded classes halves the start-up time. It is made once, where the folder can be
# written to. A JVM that it does not fit starts without it.
archive=$home/lib/classes.jsa
if [ ! -e "$archive" ] && [ -w "$home/lib" ]; then
  # shellcheck disable=SC2086 # $options holds several words.
  "$java" $options -XX:ArchiveClassesAtExit="$archive.$$" -cp "$classpath" \
    org.persontime.app.ClassArchiveTraining >/dev/null 2>&1 </dev/null || : >"$archive.$$"
  PATH=/usr/bin:/bin:$PATH mv -f "$archive.$$" "$archive" 2>/dev/null || :
fi
[ ! -s "$archive" ] || set -- -XX:SharedArchiveFile="$archive" org.persontime.app.Main "$@"
[ -s "$archive" ] || set -- org.persontime.app.Main "$@"

# The reader of Parquet's compression uses Unsafe, of which Java 24 and later would warn.
# shellcheck disable=SC2086 # $options and JAVA_OPTS hold several words.
exec "$java" $options -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow \
  -Dpersontime.terminals="$terminals" ${JAVA_OPTS:-} -cp "$classpath${PERSONTIME_CLASSPATH:+:$PERSONTIME_CLASSPATH}" "$@"
