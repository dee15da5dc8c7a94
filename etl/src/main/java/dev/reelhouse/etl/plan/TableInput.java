package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.parse.Chunk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The rows that are meant for one table.
 *
 * @param name of its file, or of its folder of part files
 * @param tasks how many share the chunks, which are fewer where there are very many small files
 */
public record TableInput(Table table, String name, List<Chunk> chunks, int tasks) {
  /** With these chunks after its own. */
  TableInput plus(TableInput other) {
    List<Chunk> all = new ArrayList<>(chunks);
    other.chunks.forEach(
        chunk ->
            all.add(
                new Chunk(
                    all.size(),
                    chunk.source(),
                    chunk.notation(),
                    chunk.span(),
                    chunk.linesBefore())));
    return new TableInput(table, name + ", " + other.name, all, tasks + other.tasks);
  }

  /** The same spans, read in another way. */
  TableInput as(Table other, UnaryOperator<Source> change) {
    List<Chunk> changed =
        chunks.stream()
            .map(
                chunk ->
                    new Chunk(
                        chunk.index(),
                        change.apply(chunk.source()),
                        chunk.notation(),
                        chunk.span(),
                        chunk.linesBefore()))
            .toList();
    return new TableInput(other, name, changed, tasks);
  }
}
