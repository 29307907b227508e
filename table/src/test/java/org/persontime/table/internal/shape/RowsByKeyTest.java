package org.persontime.table.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.Scratch;
import org.persontime.table.internal.TextColumn;
import org.persontime.table.internal.TypedColumn;

class RowsByKeyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {0, 100_000, Long.MAX_VALUE})
  void findsWhatAMapDoesWhateverShareIsOnDisk(long allowance) {
    Random random = new Random(1);
    Map<String, String> expected = new HashMap<>();
    try (Scratch scratch = new Scratch(folder)) {
      RowsByKey rows = new RowsByKey(new Pages(allowance, scratch));
      RowsByKey.Cursor cursor = rows.new Cursor();
      for (int batch = 0; batch < 40; batch++) {
        List<String> keys =
            Stream.generate(() -> "é".repeat(random.nextInt(9)) + random.nextInt(2000))
                .limit(500)
                .toList();
        List<String> values =
            Stream.generate(() -> "v".repeat(random.nextInt(50) == 0 ? 5000 : random.nextInt(70)))
                .limit(500)
                .toList();
        TextColumn[] columns = {column(keys), column(values)};
        cursor.begin(columns[0], keys.size());
        int[] matches = new int[keys.size()];
        String[] known = new String[keys.size()];
        for (int row = 0; row < matches.length; row++) {
          matches[row] = cursor.find(row);
          known[row] = expected.putIfAbsent(keys.get(row), values.get(row));
          assertThat(matches[row] == RowsByKey.ABSENT).isEqualTo(known[row] == null);
          if (known[row] == null) {
            cursor.add(row, row, columns);
          }
          RowsByKey.Cursor other = rows.new Cursor();
          assertThat(other.buffer.text(other.value(other.findAlone(columns[0], row), 1)))
              .isEqualTo(expected.get(keys.get(row)));
        }

        TextColumn shown = new TextColumn();
        cursor.show(matches, 1, new TypedColumn(TypedColumn.Type.DAY), shown);
        for (int row = 0; row < matches.length; row++) {
          assertThat(new String(shown.bytes(), shown.start(row), shown.length(row), UTF_8))
              .isEqualTo(known[row] == null ? "" : known[row]);
        }
      }
      assertThat(rows.keys().sorted().toList())
          .isEqualTo(expected.keySet().stream().sorted().toList());
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void folderThatCannotBeWrittenIsNamed() {
    try (Scratch scratch = new Scratch(folder.resolve("absent"))) {
      assertThatThrownBy(() -> new RowsByKey(new Pages(0, scratch)))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll("joined file", "absent", "--temp-dir");
    }
  }

  private static TextColumn column(List<String> values) {
    TextColumn column = new TextColumn();
    column.clear();
    values.forEach(value -> column.add(value, Row.Kind.TEXT));
    return column;
  }
}
