package org.persontime.app.counts;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.persontime.io.internal.counts.Keys;
import org.persontime.io.internal.counts.Listing;
import org.persontime.io.internal.result.Note;
import org.persontime.io.internal.result.ResultBuilder;

/** Says each thing once, with the groups that it holds for, however many groups there are. */
final class GroupNotes {
  private final Keys keys;
  private final Map<Note, Set<String>> groups = new LinkedHashMap<>();

  GroupNotes(Keys keys) {
    this.keys = keys;
  }

  void note(List<String> group, String text) {
    add(group, new Note(text, false));
  }

  void warn(List<String> group, String text) {
    add(group, new Note(text, true));
  }

  void add(List<String> group, Note note) {
    groups.computeIfAbsent(note, unused -> new LinkedHashSet<>()).add(keys.describe(group));
  }

  ResultBuilder addTo(ResultBuilder result) {
    groups.forEach(
        (note, names) -> {
          String text =
              names.contains("")
                  ? note.text()
                  : "For " + Listing.of(names, "; ") + ": " + note.text();
          if (note.warning()) {
            result.warn(text);
          } else {
            result.note(text);
          }
        });
    return result;
  }
}
