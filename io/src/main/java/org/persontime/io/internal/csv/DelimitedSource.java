package org.persontime.io.internal.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.persontime.DataException;
import org.persontime.internal.Parallel;
import org.persontime.io.internal.table.Progress;
import org.persontime.io.internal.table.Source;

/** A delimited text file. */
public final class DelimitedSource implements Source {
  private final Path path;
  private final String name;
  private final Progress progress;
  private final Dialect dialect;

  public DelimitedSource(Path path, String name, Progress progress) throws IOException {
    this.path = path;
    this.name = name;
    this.progress = progress;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(path)) {
      CsvRecord header =
          reader.stream()
              .findFirst()
              .orElseThrow(
                  () -> new DataException(name + " is empty. It needs a header row and data."));
      dialect =
          new Dialect((byte) ',', (byte) '\n', header.getStartingLineNumber(), header.getFields());
    }
  }

  @Override
  public List<String> columns() {
    return dialect.columns();
  }

  @Override
  public void scan(BitSet wanted, List<? extends Receiver> receivers) {
    try (InputStream text = new ReportingStream(path, name, progress)) {
      Chunks chunks = new Chunks(text, name, dialect, Chunks.USUAL_SIZE);
      Parallel.run(
          receivers, receiver -> new Tokenizer(dialect).read(chunks, receiver), chunks::stop);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }
}
