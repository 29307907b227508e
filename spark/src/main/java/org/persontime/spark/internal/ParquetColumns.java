package org.persontime.spark.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.persontime.DataException;

/**
 * The columns that only some of a table's Parquet files have. Spark reads them as empty in the
 * other files, where an exit or an event would then be lost in silence.
 */
final class ParquetColumns {
  /** For a table that is not made of files. */
  static final ParquetColumns COMPLETE = new ParquetColumns(Map.of());

  private final Map<String, Set<String>> byFile;

  private ParquetColumns(Map<String, Set<String>> byFile) {
    this.byFile = byFile;
  }

  /** Reads the footers. */
  static ParquetColumns of(List<FileStatus> files, Configuration hadoop) throws IOException {
    Map<String, Set<String>> byFile = new LinkedHashMap<>();
    for (FileStatus file : files) {
      if (file.getLen() > 0) {
        byFile.put(file.getPath().toString(), names(file, hadoop));
      }
    }
    return new ParquetColumns(byFile);
  }

  private static Set<String> names(FileStatus file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromStatus(file, hadoop))) {
      return reader.getFileMetaData().getSchema().getFields().stream()
          .map(field -> field.getName().toLowerCase(Locale.ROOT))
          .collect(Collectors.toSet());
    }
  }

  /** Stops if only some files have this column. One from the names of folders is in none. */
  void require(String column) {
    String name = column.toLowerCase(Locale.ROOT);
    List<String> without =
        byFile.entrySet().stream()
            .filter(file -> !file.getValue().contains(name))
            .map(Map.Entry::getKey)
            .toList();
    if (!without.isEmpty() && without.size() < byFile.size()) {
      throw new DataException(
          without.get(0)
              + " has no column \""
              + column
              + "\", which other files of its table have. Give every file that column.");
    }
  }
}
