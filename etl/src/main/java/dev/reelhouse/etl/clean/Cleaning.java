package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Attribute;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that a task needs to clean the rows of one source.
 *
 * @param firstFile the index of its first file among all those of the load
 * @param attributes the attributes of all its files, in the order in which a parsed row has them
 * @param lookedUp for each field that comes from a lookup file, its texts by tag id or movie id
 * @param warnings the warnings about unreadable rows in the lookup files
 */
public record Cleaning(
    SourcePlan source,
    Set<KeyTable> textIds,
    ForgottenUsers forgotten,
    int firstFile,
    List<Attribute> attributes,
    Map<Field, Map<String, List<String>>> lookedUp,
    List<String> warnings)
    implements Serializable {

  public static Cleaning of(
      SourcePlan source,
      Set<KeyTable> textIds,
      ForgottenUsers forgotten,
      int firstFile,
      Readers readers)
      throws IOException {
    Map<Field, Map<String, List<String>>> lookedUp = new EnumMap<>(Field.class);
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<Field, FilePlan> lookup : source.lookups().entrySet()) {
      lookedUp.put(lookup.getKey(), texts(lookup.getValue(), readers, warnings));
    }
    return new Cleaning(
        source, textIds, forgotten, firstFile, source.attributes(), lookedUp, warnings);
  }

  /** Returns the parser for the source's file with this index. */
  public RowParser parser(int file) {
    return new RowParser(this, source.files().get(file));
  }

  /** Reads a lookup file's texts by id. Its plan maps the id to MOVIE_ID and the text to TITLE. */
  private static Map<String, List<String>> texts(
      FilePlan lookup, Readers readers, List<String> warnings) throws IOException {
    List<RawRow> rows = readers.first(lookup, Limits.LOOKUP_ROWS + 1);
    String name = lookup.file().name();
    if (rows.size() > Limits.LOOKUP_ROWS) {
      throw Refusals.file(
          name,
          "it has more than the limit of "
              + Wording.count(Limits.LOOKUP_ROWS, "row")
              + " for a file that is looked up",
          "Join it to its table first, or take it out of the input");
    }
    List<RawRow> bad = rows.stream().filter(row -> row.fault() != null).toList();
    if (!bad.isEmpty()) {
      warnings.add(
          "Left out "
              + Wording.count(bad.size(), "bad row")
              + " of "
              + name
              + ", from line "
              + bad.get(0).line()
              + ".");
    }
    return rows.stream()
        .filter(row -> row.fault() == null)
        .collect(
            Collectors.groupingBy(
                row -> row.cell(lookup, Field.MOVIE_ID),
                Collectors.mapping(row -> row.cell(lookup, Field.TITLE), Collectors.toList())));
  }
}
