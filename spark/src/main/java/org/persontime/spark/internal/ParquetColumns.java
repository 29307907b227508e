package org.persontime.spark.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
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

  private final Map<String, String> firstFileWithout;

  private ParquetColumns(Map<String, String> firstFileWithout) {
    this.firstFileWithout = firstFileWithout;
  }

  /** Reads the footers. Columns that come from the names of folders are in no file, and pass. */
  static ParquetColumns of(List<FileStatus> files, Configuration hadoop) throws IOException {
    Map<String, String> firstFileWithout = new HashMap<>();
    Set<String> seen = new HashSet<>();
    List<FileStatus> filled = files.stream().filter(file -> file.getLen() > 0).toList();
    for (int i = 0; i < filled.size(); i++) {
      Set<String> own = names(filled.get(i), hadoop);
      for (String column : own) {
        if (seen.add(column) && i > 0) {
          firstFileWithout.put(column, filled.get(0).getPath().toString());
        }
      }
      for (String column : seen) {
        if (!own.contains(column)) {
          firstFileWithout.putIfAbsent(column, filled.get(i).getPath().toString());
        }
      }
    }
    return new ParquetColumns(firstFileWithout);
  }

  private static Set<String> names(FileStatus file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromStatus(file, hadoop))) {
      return reader.getFileMetaData().getSchema().getFields().stream()
          .map(field -> field.getName().toLowerCase(Locale.ROOT))
          .collect(Collectors.toSet());
    }
  }

  /** Stops unless every file has this column. */
  void require(String column) {
    String file = firstFileWithout.get(column.toLowerCase(Locale.ROOT));
    if (file != null) {
      throw new DataException(
          file
              + " has no column \""
              + column
              + "\", which other files of its table have. Give every file that column.");
    }
  }
}
