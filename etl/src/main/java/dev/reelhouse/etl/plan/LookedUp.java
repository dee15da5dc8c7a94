package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RewrittenSource;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.inventory.Formats;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** The texts that other files hold for a table: tags by their ids, and lists by their movies. */
record LookedUp(List<Texts> all) {
  /** Several texts of one id are a list. */
  record Texts(Field field, String note, Map<String, String> byId) implements Serializable {}

  static LookedUp read(Map<Field, Inventory.Lookup> lookups, Overrides overrides, Scratch scratch)
      throws IOException {
    List<Texts> all = new ArrayList<>();
    for (Map.Entry<Field, Inventory.Lookup> entry : lookups.entrySet()) {
      InputFile file = entry.getValue().file();
      Source source =
          Formats.of(file)
              .survey(
                  file,
                  Table.MOVIES,
                  overrides.with(entry.getValue().columns()),
                  scratch,
                  Long.MAX_VALUE);
      all.add(read(entry.getKey(), source, scratch.hadoop()));
    }
    return new LookedUp(all);
  }

  Source addTo(Source file) {
    Source source = file;
    for (Texts texts : all) {
      source = texts.field() == Field.TAG ? withTags(source, texts) : withList(source, texts);
    }
    return source;
  }

  private static Texts read(Field field, Source source, Configuration hadoop) throws IOException {
    List<RawRow> rows = source.firstRows(Limits.LOOKUP_ROWS + 1, hadoop);
    if (rows.size() > Limits.LOOKUP_ROWS) {
      throw Refusals.file(
          source.name(),
          "it has more than the limit of "
              + Wording.count(Limits.LOOKUP_ROWS, "row")
              + " for a file that is looked up",
          "Join it to its table first, or take it out of the input");
    }
    int id = source.columns().indexOf(Field.MOVIE_ID);
    int text = source.columns().indexOf(Field.TITLE);
    Map<String, String> byId =
        rows.stream()
            .filter(row -> row.fault() == null)
            .collect(
                Collectors.groupingBy(
                    row -> row.cell(id),
                    Collectors.mapping(row -> row.cell(text), Collectors.joining("|"))));
    String unread =
        rows.stream()
            .filter(row -> row.fault() != null)
            .findFirst()
            .map(
                first ->
                    " (but for "
                        + Wording.count(
                            rows.stream().filter(row -> row.fault() != null).count(), "bad row")
                        + ", from line "
                        + first.line()
                        + ")")
            .orElse("");
    return new Texts(field, field.column() + " from " + source.name() + unread, byId);
  }

  private static Source withTags(Source source, Texts texts) {
    int column = source.columns().indexOf(Field.TAG);
    return new RewrittenSource(
        source,
        source.columns(),
        texts.note(),
        row -> {
          String tag = texts.byId().get(row.cell(column));
          if (row.fault() == null && tag == null) {
            RowFault fault =
                new RowFault(
                    "tag id " + Wording.quote(row.cell(column)) + ", which has no text",
                    RowFault.Guess.NONE);
            return new RawRow(row.line(), row.text(), row.cells(), fault);
          }
          return tag == null ? row : row.with(column, tag);
        });
  }

  private static Source withList(Source source, Texts texts) {
    int width = source.columns().width();
    int movie = source.columns().indexOf(Field.MOVIE_ID);
    return new RewrittenSource(
        source,
        source.columns().plus(width, Field.IGNORED, "").withOnly(width, texts.field()),
        texts.note(),
        // The pipe marks it as a list, so that an only item with a comma stays whole.
        row -> row.with(width, texts.byId().getOrDefault(row.cell(movie), "") + "|"));
  }
}
