package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.ItemColumn;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses among the files that could be the same table. Text and Parquet are preferred to other
 * formats, and a catalogue named after the rated item (games.csv for game_id) to others.
 */
record SourceChoice(String inputName, Heads heads) {
  /**
   * The suffix of HetRec files that repeat another file with timestamps instead of date columns.
   * The file with the suffix is the one loaded.
   */
  private static final String TIMESTAMPS_SUFFIX = "-timestamps";

  /**
   * Returns the best candidate, if any, or all suitable ones for events. Refuses a tie for any
   * other table.
   *
   * @param item what the ratings' header calls the things that are rated, if there are ratings
   */
  List<Candidate> choose(Table table, List<Candidate> all, Optional<String> item) {
    Set<String> doubled =
        all.stream()
            .map(Candidate::name)
            .filter(name -> name.contains(TIMESTAMPS_SUFFIX))
            .map(name -> name.replace(TIMESTAMPS_SUFFIX, ""))
            .collect(Collectors.toSet());
    List<Candidate> left =
        all.stream()
            .filter(one -> !doubled.contains(one.name()))
            .filter(one -> heads.keptTable(one).isPresent() || belongs(table, one, item))
            .toList();
    left = preferring(left, one -> FileNames.isTextOrParquet(one.name()));
    if (table == Table.MOVIES && item.isPresent()) {
      left = preferring(left, one -> isCatalogueOf(item.get(), one));
    }
    if (left.size() <= 1) {
      return left;
    }
    if (table == Table.EVENTS) {
      // Daily logs are merged into one source, so that their notation is detected together.
      return left.stream()
          .collect(
              Collectors.groupingBy(
                  log -> KeptPlan.sourceOf(log.name()), LinkedHashMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(
              logs ->
                  logs.size() == 1
                      ? logs.get(0)
                      : new Candidate(
                          logs.get(0).name(),
                          logs.stream().flatMap(log -> log.files().stream()).toList()))
          .toList();
    }
    throw Refusals.file(
        inputName,
        "both "
            + left.get(0).name()
            + " and "
            + left.get(1).name()
            + " could be the "
            + table
            + " table",
        "Move one away, or put both in a folder named " + table + " if they are its parts");
  }

  /** Returns the noun that the candidate's header uses for its items, such as "game". */
  String item(Candidate candidate) {
    return ItemColumn.noun(
        heads.header(candidate).map(columns -> columns.nameOf(Field.MOVIE_ID)).orElse(""));
  }

  /**
   * Returns whether the candidate is related to the ratings. Any list of ids and names looks like a
   * catalogue, and any id pairs like a log, so a file not named after the table needs more
   * evidence.
   */
  private boolean belongs(Table table, Candidate candidate, Optional<String> item) {
    if (FileNames.loosely(candidate.name()).equals(Optional.of(table))) {
      return true;
    }
    Optional<Columns> header = heads.header(candidate);
    if (table == Table.EVENTS && item.isPresent() && header.isPresent()) {
      return item(candidate).equals(item.get())
          && (header.get().has(Field.TIMESTAMP) || header.get().has(Field.WEIGHT));
    }
    return table != Table.MOVIES
        || item.isEmpty()
        || isCatalogueOf(item.get(), candidate)
        || ((item.get().equals("movie") || item(candidate).equals("movie"))
            && FileNames.words(candidate.name()).stream().noneMatch(ItemColumn::isNoItem));
  }

  private boolean isCatalogueOf(String item, Candidate candidate) {
    return !item.equals("movie")
        && (item(candidate).equals(item)
            || FileNames.words(candidate.name()).stream()
                .anyMatch(word -> word.matches(Pattern.quote(item) + "(e?s)?")));
  }

  private static List<Candidate> preferring(List<Candidate> all, Predicate<Candidate> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }
}
