package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.inventory.Formats;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Detects the form of a table's files, and cuts them into the chunks that tasks parse. */
public final class ChunkPlanner {
  private static final long SMALLEST_BYTES = 4L << 20;
  private static final long LARGEST_BYTES = 32L << 20;

  private final Overrides overrides;
  private final Scratch scratch;

  public ChunkPlanner(Overrides overrides, Scratch scratch) {
    this.overrides = overrides;
    this.scratch = scratch;
  }

  /** The size that gives each core two chunks, within bounds. */
  public static long bytesFor(Candidate candidate, int cores) {
    long bytes = candidate.files().stream().mapToLong(InputFile::size).sum();
    return Math.max(SMALLEST_BYTES, Math.min(LARGEST_BYTES, bytes / (2L * cores) + 1));
  }

  public List<Chunk> of(Table table, Candidate candidate, long chunkBytes) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (InputFile file : candidate.files()) {
      // A job with more tasks than rows leaves empty parts.
      if (candidate.files().size() > 1 && file.start().length == 0) {
        continue;
      }
      Source source = Formats.of(file).survey(file, table, overrides, scratch, chunkBytes);
      Notation notation = notation(source);
      for (Span span : source.spans()) {
        chunks.add(new Chunk(chunks.size(), source, notation, span));
      }
    }
    return chunks;
  }

  private Notation notation(Source source) throws IOException {
    try (RowReader rows = source.open(Span.WHOLE_FILE, scratch.hadoop())) {
      return Notation.detect(
          source.name(), source.columns(), rows, overrides.timeFormat().orElse(null));
    }
  }
}
