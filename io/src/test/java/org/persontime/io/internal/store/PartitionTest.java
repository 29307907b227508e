package org.persontime.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.persontime.table.internal.Scratch;

class PartitionTest {
  private static final int CODE = RecordFormat.CODE_LIMIT - 1;
  private static final long LINE = 1L << 32;

  @TempDir Path folder;

  /**
   * Short ids are compared as one word and long ones by their bytes. Many people need more slots.
   */
  @ParameterizedTest
  @CsvSource({"10,3", "5000,5000", "100000,7", "100000,30000", "100000,100000000"})
  void aPartitionGivesEachPersonAllTheirRecordsOnce(int records, int ids) {
    RecordFormat format = new RecordFormat(false, kind -> kind == 1, 1, 2);
    Random random = new Random(records + ids);
    Partition partition = new Partition(format);
    for (int filling = 1; filling <= 3; filling++) {
      Map<String, Double> expected = new HashMap<>();
      Map<String, Double> found = new HashMap<>();
      try (Scratch scratch = new Scratch(folder)) {
        Shard shard = new Shard(format, 1 << 20, scratch);
        byte[] packed = new byte[64];
        for (int i = 0; i < records * filling / 3; i++) {
          String id = "person ".substring(7 * random.nextInt(2)) + random.nextInt(ids);
          double value = random.nextInt(1000);
          expected.merge(id, value, Double::sum);
          long header = RecordFormat.header(i % 2, id.length(), CODE, LINE + (long) value);
          format.write(
              packed,
              0,
              header,
              Arrays.copyOf(id.getBytes(UTF_8), 32),
              0,
              new double[][] {{value}, {0}},
              0);
          shard.copy(0, packed, 0);
        }
        shard.seal();
        partition.clear(0, 1);
        shard.read(0, partition);
        shard.close();
      }

      partition.forEachPerson(
          first -> {
            double sum = 0;
            for (int record = first; record != Partition.NONE; record = partition.next(record)) {
              double value = partition.value(partition.valuesOf(record), 0);
              sum += value;
              if (partition.kind(record) == 1) {
                assertThat(partition.header(record))
                    .isEqualTo(
                        RecordFormat.header(
                            1, partition.id(first).length(), CODE, LINE + (long) value));
              }
            }
            assertThat(found.put(partition.id(first), sum)).isNull();
          });

      assertThat(found).isEqualTo(expected);
    }
  }
}
