package dev.reelhouse.etl.screen;

import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.RowSet;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Refuses a load whole when one of its files has too few good rows. */
public final class BadRowCheck {
  private final BadRowLimit badRowLimit;
  private final Configuration hadoop;

  public BadRowCheck(BadRowLimit badRowLimit, Configuration hadoop) {
    this.badRowLimit = badRowLimit;
    this.hadoop = hadoop;
  }

  public void check(Batch batch) throws IOException {
    Map<String, List<Chunk>> files =
        batch.chunks().stream()
            .collect(
                Collectors.groupingBy(
                    chunk -> chunk.source().name(), LinkedHashMap::new, Collectors.toList()));
    for (List<Chunk> chunks : files.values()) {
      check(batch, chunks);
    }
  }

  private void check(Batch batch, List<Chunk> file) throws IOException {
    RowSet badRows = batch.excluded().bad();
    long read = file.stream().mapToLong(batch::readIn).sum();
    long bad = file.stream().mapToLong(badRows::sizeIn).sum();
    if (bad == 0 || (bad < read && bad <= badRowLimit.allowed(read))) {
      return;
    }
    Chunk first =
        file.stream().filter(chunk -> badRows.sizeIn(chunk) > 0).findFirst().orElseThrow();
    RejectedRows.BadLine example = batch.rejections().firstBad(first, hadoop);
    String options = example.fault().doubted().options();
    String extent =
        bad == read
            ? "none of its rows is good"
            : String.format(
                Locale.ROOT,
                "%,d of its %,d rows are bad, and %,d may be",
                bad,
                read,
                badRowLimit.allowed(read));
    throw Refusals.file(
        first.source().name(),
        extent + "; line " + example.number() + " has " + example.fault().reason(),
        "Mend the file"
            + (options.isEmpty() ? "" : ", or give " + options)
            + (bad == read ? "" : ", or raise --max-rejected"));
  }
}
