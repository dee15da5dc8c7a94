package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.TaskRows;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Cleans the rows of one task, a block at a time. */
final class TaskBlocks {
  private final Cleaning cleaning;
  private final List<Integer> files;
  private final TaskRows rows;
  private final ForgottenRows forgotten;
  private @Nullable RawRow row;

  private TaskBlocks(Cleaning cleaning, List<Integer> files, TaskRows rows) throws IOException {
    this.cleaning = cleaning;
    this.files = files;
    this.rows = rows;
    this.forgotten = new ForgottenRows(cleaning);
    this.row = rows.next();
  }

  /** Returns the task's blocks. {@code files} maps {@link TaskRows#file} to the source's index. */
  static Iterator<Block> of(Cleaning cleaning, List<Integer> files, TaskRows rows)
      throws IOException {
    TaskBlocks task = new TaskBlocks(cleaning, files, rows);
    return Stream.generate(() -> Uncheck.get(task::next))
        .takeWhile(blocks -> !blocks.isEmpty())
        .flatMap(List::stream)
        .iterator();
  }

  /** The next consecutive rows, as a block for each table that they go to. */
  private List<Block> next() throws IOException {
    Map<Table, BlockWriter> writers = new EnumMap<>(Table.class);
    int file = files.get(rows.file());
    RowParser parser = cleaning.parser(file);
    boolean full = false;
    for (int part = rows.part(); row != null && rows.part() == part && !full; row = rows.next()) {
      long position = ParsedRow.position(cleaning.firstFile() + file, row.line());
      Table table = parser.tableOf(row);
      BlockWriter writer = writers.get(table);
      if (writer == null) {
        writer = new BlockWriter(table, cleaning.textIds(), position);
        writers.put(table, writer);
      }
      writer.add(parser, row, position, forgotten.contains(row, file, parser));
      full = writer.isFull();
    }
    return writers.values().stream().map(BlockWriter::finish).toList();
  }
}
