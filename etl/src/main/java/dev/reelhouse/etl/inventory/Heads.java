package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.layout.LayoutDetector;
import dev.reelhouse.warehouse.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/** What the first lines of the candidates show. Each is read once. */
final class Heads {
  private final Overrides overrides;
  private final Scratch scratch;
  private final Map<InputFile, LayoutDetector> detectors = new HashMap<>();

  Heads(Overrides overrides, Scratch scratch) {
    this.overrides = overrides;
    this.scratch = scratch;
  }

  /** Refuses a file that is empty, damaged or no data. */
  LayoutDetector of(Candidate candidate) {
    return detectors.computeIfAbsent(
        candidate.largest(),
        file ->
            new LayoutDetector(
                Uncheck.get(() -> Formats.of(file).head(file, overrides, scratch)), overrides));
  }

  /** Empty for such a file. */
  Optional<LayoutDetector> ifReadable(Candidate candidate) {
    try {
      return Optional.of(of(candidate));
    } catch (RefusedException noTable) {
      return Optional.empty();
    }
  }

  /** The columns that its header names, if they are those of a table. */
  Optional<Columns> header(Candidate candidate) {
    return ifReadable(candidate)
        .flatMap(head -> head.byHeader(FileNames.loosely(candidate.name())));
  }

  List<String> firstCells(Candidate candidate) {
    return ifReadable(candidate).map(LayoutDetector::firstCells).orElse(List.of());
  }
}
