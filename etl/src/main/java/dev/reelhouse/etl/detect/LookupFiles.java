package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.detect.layout.ItemColumn;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds lookup files, which hold one field of another table: the text of each tag id, or lists such
 * as genres. HetRec 2011 has such files.
 */
record LookupFiles(Heads heads, List<Candidate> candidates) {
  private static final List<Field> LISTS = List.of(Field.GENRES, Field.ACTORS, Field.DIRECTORS);

  /**
   * Returns the column that joins a log to the catalogue, when no catalogue has the item column
   * that the log's own header suggests. For example, Amazon's reviews have asin and parent_asin,
   * and their catalogue only the latter.
   */
  Optional<String> sharedItemColumn() {
    List<String> keys =
        candidates.stream()
            .flatMap(one -> heads.header(one).stream())
            .filter(columns -> columns.table() == Table.MOVIES)
            .map(columns -> columns.nameOf(Field.MOVIE_ID))
            .toList();
    List<String> shared = new ArrayList<>();
    for (Candidate log : keys.isEmpty() ? List.<Candidate>of() : candidates) {
      Columns own = Header.read(Table.RATINGS, heads.firstCells(log));
      String item = own.nameOf(Field.MOVIE_ID);
      if (own.has(Field.USER_ID)
          && candidates.stream()
              .map(heads::firstCells)
              .noneMatch(
                  names ->
                      names.contains(item)
                          && !Header.read(Table.RATINGS, names).has(Field.USER_ID))) {
        keys.stream()
            .filter(
                key ->
                    own.names().contains(key)
                        && (ItemColumn.isItemId(key)
                            || (item.isEmpty() && !key.equalsIgnoreCase("id"))))
            .forEach(shared::add);
      }
    }
    return shared.stream().distinct().count() == 1 ? Optional.of(shared.get(0)) : Optional.empty();
  }

  /** Returns whether the file maps tag ids to texts, like tags.dat with tagID and tagValue. */
  boolean namesTags(Candidate candidate) {
    if (!FileNames.loosely(candidate.name()).equals(Optional.of(Table.TAGS))) {
      return false;
    }
    List<String> names = heads.firstCells(candidate);
    return names.size() == 2
        && String.join("", Header.plainWords(names.get(0))).matches("(tag)?id");
  }

  /** Returns the candidate with its lookup files; empty if it has tag ids that no file resolves. */
  Optional<Candidate> attach(Table table, Candidate candidate) {
    Optional<Columns> header =
        table == Table.TAGS || table == Table.MOVIES
            ? heads.header(candidate).filter(columns -> columns.table() == table)
            : Optional.empty();
    if (header.isEmpty()) {
      return Optional.of(candidate);
    }
    Map<Field, Inventory.Lookup> lookups = new EnumMap<>(Field.class);
    if (table == Table.MOVIES) {
      LISTS.stream()
          .filter(field -> !header.get().has(field) && !header.get().has(Field.GENRE_FLAG))
          .forEach(field -> listOf(field).ifPresent(lookup -> lookups.put(field, lookup)));
    } else if (String.join("", Header.plainWords(header.get().nameOf(Field.TAG))).endsWith("id")) {
      Optional<Candidate> names = candidates.stream().filter(this::namesTags).findFirst();
      if (names.isEmpty()) {
        return Optional.empty();
      }
      lookups.put(
          Field.TAG,
          new Inventory.Lookup(
              names.get().largest(), Columns.of(Table.MOVIES, Table.MOVIES.required())));
    }
    return Optional.of(
        new Candidate(candidate.name(), candidate.files(), candidate.largest(), lookups));
  }

  /** Finds a file such as movie_genres.dat, with one row for each movie and list item. */
  private Optional<Inventory.Lookup> listOf(Field field) {
    for (Candidate candidate : candidates) {
      if (FileNames.exactly(candidate.name()).isEmpty()
          && candidate.files().size() == 1
          && heads.header(candidate).isEmpty()) {
        Columns columns = Header.read(Table.MOVIES, heads.firstCells(candidate));
        if (columns.has(field) && columns.indexOf(Field.MOVIE_ID) == 0) {
          return Optional.of(
              new Inventory.Lookup(
                  candidate.largest(), columns.with(columns.indexOf(field), Field.TITLE, "")));
        }
      }
    }
    return Optional.empty();
  }
}
