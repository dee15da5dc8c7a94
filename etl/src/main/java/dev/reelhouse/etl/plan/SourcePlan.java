package dev.reelhouse.etl.plan;

import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * How one file, or a set of part files, is read as a table.
 *
 * @param lookups the lookup file of each field that is found by a tag's or a movie's id
 * @param kept the plan to save for the next load of this source
 * @param isKnown whether this plan started from that of an earlier load
 */
public record SourcePlan(
    String name,
    Table table,
    List<FilePlan> files,
    Notation notation,
    Map<Field, FilePlan> lookups,
    KeptPlan kept,
    boolean isKnown)
    implements Serializable {

  /** Returns the rating values that mean "not rated". Their rows are loaded as events. */
  public List<String> noRating() {
    return kept.options().all(ReadOptions.NO_RATING);
  }

  /** The tables that its rows go to. */
  public List<Table> tables() {
    return noRating().isEmpty() ? List.of(table) : List.of(table, Table.EVENTS);
  }

  /** Returns the attributes that any of its files has, each as in the first of those files. */
  public List<Attribute> attributes() {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    return files.stream()
        .map(FilePlan::columns)
        .distinct()
        .flatMap(columns -> Attribute.of(columns).stream())
        .filter(attribute -> seen.add(attribute.name()))
        .toList();
  }

  /** Returns a summary line for each distinct way in which the files are read. */
  public List<String> describe(Set<KeyTable> textIds) {
    List<String> parts = new ArrayList<>(notation.description());
    lookups.forEach((field, lookup) -> parts.add(field.column() + " from " + lookup.file().name()));
    noRating().forEach(value -> parts.add("rows rated " + Wording.quote(value) + " as events"));
    textIds.stream()
        .sorted()
        .filter(ids -> table.fields().contains(Field.idOf(ids)))
        .forEach(ids -> parts.add(ids.idColumn() + " as text"));
    if (isKnown) {
      parts.add("from the plan of its last load");
    }
    String rest = parts.stream().map(part -> ", " + part).collect(Collectors.joining());
    return files.stream()
        .map(FilePlan::describe)
        .distinct()
        .map(form -> name + ": " + form + rest)
        .toList();
  }

  SourcePlan withTextIds(Set<KeyTable> ids) {
    ReadOptions options = ids.isEmpty() ? kept.options() : kept.options().withTextIds(ids);
    return new SourcePlan(
        name,
        table,
        files,
        notation,
        lookups,
        new KeptPlan(kept.source(), table, kept.header(), options),
        isKnown);
  }
}
