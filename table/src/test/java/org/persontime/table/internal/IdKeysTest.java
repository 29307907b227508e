package org.persontime.table.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.internal.Progress;
import org.persontime.table.internal.formats.Tables;

class IdKeysTest {
  @TempDir Path folder;
  private IdKeys keys;

  @BeforeEach
  void findField() throws IOException {
    Path file = Files.writeString(folder.resolve("ids.csv"), "id,n\n1,2\n");
    try (Table table = Tables.open(file, "ids.csv", ReadOptions.DETECT, Progress.NONE)) {
      keys = new IdKeys(table.field("id"));
    }
  }

  /** The bytes of each key, after checking that it leads back to its id. */
  private List<String> keysOf(Column column, List<String> ids) {
    ColumnBatch batch = new ColumnBatch(1);
    batch.begin(0, 1, ids.size());
    batch.set(0, column);
    TextColumn packed = keys.of(batch);
    List<String> found = new ArrayList<>();
    for (int row = 0; row < ids.size(); row++) {
      assertThat(IdKeys.text(packed.bytes(), packed.start(row), packed.length(row)))
          .isEqualTo(ids.get(row).strip());
      found.add(new String(packed.bytes(), packed.start(row), packed.length(row), ISO_8859_1));
    }
    return found;
  }

  private List<String> keysOf(List<String> ids) {
    TextColumn column = new TextColumn();
    column.clear();
    ids.forEach(id -> column.add(id, Row.Kind.TEXT));
    return keysOf(column, ids);
  }

  @Test
  void idsThatAreOneNumberButDifferAsTextStayApart() {
    List<String> ids = List.of("7", "07", "+7", "-7", "7.0", "7e0", "0", "00", "", "ÿ1", "７");

    assertThat(keysOf(ids)).doesNotHaveDuplicates();
    assertThat(keysOf(List.of("7", " 7 "))).containsOnly("ÿ\7");
    assertThat(keysOf(List.of("4294967295")).get(0)).hasSize(5);
  }

  @Test
  void bytesThatAreNoTextDoNotStandForANumber() {
    TextColumn column = new TextColumn();
    column.clear();
    column.add(new byte[] {(byte) 0xFF, '1'}, 0, 2, Row.Kind.TEXT);

    assertThat(keysOf(column, List.of("\\xFF1"))).isNotEqualTo(keysOf(List.of("49")));
  }

  @Test
  void anIdHasOneKeyWhateverElseIsInItsBatch() {
    Random random = new Random(4);
    Map<String, String> known = new HashMap<>();
    for (int batch = 0; batch < 3000; batch++) {
      List<String> ids = Stream.generate(() -> id(random)).limit(1 + random.nextInt(4)).toList();
      List<String> found = keysOf(ids);
      for (int row = 0; row < ids.size(); row++) {
        String id = ids.get(row).strip();
        assertThat(found.get(row))
            .isEqualTo(known.computeIfAbsent(id, alone -> keysOf(List.of(alone)).get(0)));
      }
    }
    assertThat(known.values()).doesNotHaveDuplicates();
  }

  /** The characters on either side of the digits are the likeliest to be taken for them. */
  private static String id(Random random) {
    StringBuilder id = new StringBuilder();
    for (int left = random.nextInt(20); left > 0; left--) {
      id.append(
          random.nextInt(40) == 0
              ? "/: é".charAt(random.nextInt(4))
              : "0199".charAt(random.nextInt(4)));
    }
    return id.toString();
  }

  @Test
  void aTypedNumberHasTheKeyOfItsText() {
    long limit = 10_000_000_000_000_000L;
    LongStream.of(0, 1, 255, 256, 99_999_999, 100_000_000, limit - 1, limit, -1, Long.MAX_VALUE)
        .forEach(
            number -> {
              TypedColumn typed = new TypedColumn(TypedColumn.Type.WHOLE);
              typed.begin(2);
              typed.setWhole(0, 12);
              typed.setWhole(1, number);
              List<String> ids = List.of("12", "" + number);
              assertThat(keysOf(typed, ids)).isEqualTo(keysOf(ids));
            });
  }
}
