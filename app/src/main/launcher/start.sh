# Starts the JVM on the jars in $home/lib, with the arguments of the script that reads this file.

java=java
[ ! -x "${JAVA_HOME:-/nowhere}/bin/java" ] || java=$JAVA_HOME/bin/java
if ! command -v "$java" >/dev/null; then
  echo "persontime needs Java 17 or later, and found none. Install it, or set JAVA_HOME." >&2
  exit 1
fi

terminals=
[ ! -t 1 ] || terminals=out
[ ! -t 2 ] || terminals=$terminals,err

# Java decodes arguments by the locale, and the plain C locale has no letters beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# shellcheck disable=SC2086 # JAVA_OPTS holds several words.
exec "$java" -XX:+UseParallelGC -XX:-UsePerfData -Djava.awt.headless=true \
  -Dpersontime.terminals="$terminals" ${JAVA_OPTS:-} \
  -cp "$home/lib/*" org.persontime.app.Main "$@"
