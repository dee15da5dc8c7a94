package dev.reelhouse.etl.format.orc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.BinaryFormat;
import dev.reelhouse.etl.format.records.Records;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;

/** ORC files, with a span for each stripe. */
public final class OrcFormat extends BinaryFormat {
  public OrcFormat() {
    super("ORC");
  }

  @Override
  public List<String> extensions() {
    return List.of("orc", "zlib");
  }

  /** A text may start with these letters too, but then goes on as text. */
  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("ORC")
        && new String(file.start(), ISO_8859_1).chars().anyMatch(c -> c < '\t');
  }

  @Override
  protected Records open(String file, Path path, Configuration hadoop, long spanBytes)
      throws IOException {
    try (Reader reader = OrcRecords.openFile(path, hadoop)) {
      List<String> names = List.copyOf(reader.getSchema().getFieldNames());
      if (names.containsAll(List.of("operation", "originalTransaction", "row"))) {
        throw Refusals.file(
            file,
            "it is a part of a transactional Hive table, whose other files may change or delete its rows",
            "Copy the table in Hive to one that is not transactional, and load that");
      }
      List<Span> spans = new ArrayList<>();
      long line = 1;
      for (StripeInformation stripe : reader.getStripes()) {
        spans.add(new Span(stripe.getOffset(), line, line + stripe.getNumberOfRows()));
        line += stripe.getNumberOfRows();
      }
      return new OrcRecords(file, path, names, List.copyOf(spans));
    }
  }
}
