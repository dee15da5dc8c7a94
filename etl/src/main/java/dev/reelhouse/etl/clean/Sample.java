package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;

/** Some rows of a source, cleaned on the driver by the rules of a load. */
public record Sample(List<Block> blocks) {

  public static Sample of(
      SourcePlan source,
      Set<KeyTable> textIds,
      ForgottenUsers erased,
      List<Readers.Sampled> rows,
      Readers readers)
      throws IOException {
    Cleaning cleaning = Cleaning.of(source, textIds, erased, 0, readers);
    ForgottenRows forgotten = new ForgottenRows(cleaning);
    Map<Table, BlockWriter> writers = new EnumMap<>(Table.class);
    Map<Integer, RowParser> parsers = new HashMap<>();
    for (Readers.Sampled one : rows) {
      RowParser parser = parsers.computeIfAbsent(one.file(), cleaning::parser);
      Table table = parser.tableOf(one.row());
      long position = ParsedRow.position(one.file(), one.row().line());
      writers
          .computeIfAbsent(table, first -> new BlockWriter(table, textIds, position))
          .add(parser, one.row(), position, forgotten.contains(one.row(), one.file(), parser));
    }
    return new Sample(writers.values().stream().map(BlockWriter::finish).toList());
  }

  public RowCounts counts() {
    RowCounts total = new RowCounts();
    blocks.forEach(block -> total.addAll(block.summary().counts()));
    return total;
  }

  /** The good rows, with each text id as its text. */
  public Stream<ParsedRow> rows() {
    return blocks.stream().flatMap(block -> Streams.of(block.rowsAsGiven()));
  }
}
