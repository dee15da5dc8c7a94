package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.inventory.Formats;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.layout.LayoutDetector;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.Notation;
import dev.reelhouse.warehouse.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Detects the form of a table's files, and cuts them into the chunks that tasks parse. */
public final class ChunkPlanner {
  private static final long SMALLEST_BYTES = 4L << 20;
  private static final long LARGEST_BYTES = 32L << 20;

  /** Up to so many chunks have a task each, however small they are. */
  private static final int FEW_TASKS = 64;

  private final Overrides overrides;
  private final Scratch scratch;

  public ChunkPlanner(Overrides overrides, Scratch scratch) {
    this.overrides = overrides;
    this.scratch = scratch;
  }

  /** In chunks of the size that gives each core two, within bounds. */
  public List<TableInput> of(Inventory inventory, int cores, Progress progress) throws IOException {
    List<TableInput> inputs = new ArrayList<>();
    for (Map.Entry<Table, Candidate> entry : inventory.tables().entrySet()) {
      progress.step("Reading " + entry.getValue().name());
      long share = bytes(entry.getValue()) / (2L * cores) + 1;
      inputs.add(
          of(
              entry.getKey(),
              entry.getValue(),
              Math.max(SMALLEST_BYTES, Math.min(LARGEST_BYTES, share))));
    }
    return inputs;
  }

  public TableInput of(Table table, Candidate candidate, long chunkBytes) throws IOException {
    InputFile largest = candidate.largest();
    Source model = Formats.of(largest).survey(largest, table, overrides, scratch, chunkBytes);
    LookedUp lookups = LookedUp.read(candidate.lookups(), overrides, scratch);
    List<Chunk> chunks = new ArrayList<>();
    for (InputFile file : candidate.files()) {
      // A job with more tasks than rows leaves empty parts.
      if (file.equals(largest) || file.start().length > 0) {
        Source own = file.equals(largest) ? model : surveyLike(model, file, chunkBytes);
        cut(lookups.addTo(AddedColumns.to(own, file.partitions(), scratch.hadoop())), chunks);
      }
    }
    long tasks =
        Math.min(chunks.size(), Math.max(FEW_TASKS, 4 * bytes(candidate) / SMALLEST_BYTES));
    return new TableInput(table, candidate.name(), chunks, (int) Math.max(1, tasks));
  }

  /** A part with a row or two would fit other orders of columns than the largest part shows. */
  private Source surveyLike(Source model, InputFile file, long chunkBytes) throws IOException {
    Table table = model.columns().table();
    FileFormat format = Formats.of(file);
    if (!model.isHeaded()) {
      Overrides alike = overrides.with(model.columns());
      Head head = format.head(file, overrides, scratch);
      if (new LayoutDetector(head, overrides).byHeader(Optional.of(table)).isEmpty()
          && new LayoutDetector(head, alike).fitsWell(table)) {
        return format.survey(file, table, alike, scratch, chunkBytes);
      }
    }
    return format.survey(file, table, overrides, scratch, chunkBytes);
  }

  private void cut(Source source, List<Chunk> chunks) throws IOException {
    Notation notation;
    try (RowReader rows = source.open(Span.WHOLE_FILE, scratch.hadoop())) {
      notation =
          Notation.detect(
              source.name(), source.columns(), rows, overrides.timeFormat().orElse(null));
    }
    long linesBefore = 0;
    if (!chunks.isEmpty()) {
      Chunk last = chunks.get(chunks.size() - 1);
      boolean goesOn =
          last.source().name().equals(source.name()) && last.span().endLine() < Long.MAX_VALUE;
      linesBefore = goesOn ? last.linesBefore() + last.span().endLine() - 1 : 0;
    }
    for (Span span : source.spans()) {
      chunks.add(new Chunk(chunks.size(), source, notation, span, linesBefore));
    }
  }

  private static long bytes(Candidate candidate) {
    return candidate.files().stream().mapToLong(InputFile::size).sum();
  }
}
