package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Recognises the files of users or movies that may have no known column but the id, such as
 * profiles.csv with profile_id, kid and country.
 *
 * @param candidates all the files of the input
 */
record AttributeFiles(Heads heads, List<Candidate> candidates) {
  private static final Pattern USERS =
      Pattern.compile("(user|profile|account|customer|member|subscriber|viewer)s?");
  private static final Pattern MOVIES =
      Pattern.compile("(movie|item|title|product|film|catalog|catalogue)s?");

  /** Words that may follow the noun in the name of such a file. */
  private static final Pattern FILLER =
      Pattern.compile("attributes|features|info|metadata|export|new|updates?");

  /** Returns the table, if the file's name ends with a word for its rows and its content agrees. */
  Optional<Table> byName(Candidate candidate, Table table) {
    return FileNames.stemWords(candidate.name()).stream()
        .filter(word -> !FILLER.matcher(word).matches())
        .reduce((earlier, last) -> last)
        .filter((table == Table.USERS ? USERS : MOVIES).asMatchPredicate())
        .filter(word -> FileNames.loosely(candidate.name()).filter(Table::isFeedback).isEmpty())
        .filter(word -> fits(candidate, table, true))
        .map(word -> table);
  }

  /** Returns the table of a file whose name says nothing. */
  Optional<Table> byContent(Candidate candidate) {
    return Stream.of(Table.USERS, Table.MOVIES)
        .filter(table -> fits(candidate, table, false))
        .findFirst();
  }

  /** Returns users for the only one of these files that has their form. */
  Optional<Table> asOnlyUsers(Candidate candidate, List<Candidate> unassigned) {
    return Optional.of(Table.USERS)
        .filter(users -> fits(candidate, users, false))
        .filter(users -> unassigned.stream().filter(one -> fits(one, users, false)).count() == 1);
  }

  /** A file of accounts does not describe the users of a log of profiles, so the ids must agree. */
  private boolean fits(Candidate candidate, Table table, boolean isNamed) {
    return heads
        .ifReadable(candidate)
        .flatMap(head -> head.keyColumn(table, isNamed))
        .map(AttributeFiles::noun)
        .filter(
            noun -> {
              Set<String> ofLogs = nounsOfLogs(table.key().get(0));
              return noun.isEmpty() || ofLogs.isEmpty() || ofLogs.contains(noun);
            })
        .isPresent();
  }

  private Set<String> nounsOfLogs(Field id) {
    return candidates.stream()
        .flatMap(one -> heads.header(one).stream())
        .filter(columns -> columns.table().isFeedback())
        .map(columns -> noun(columns.nameOf(id)))
        .collect(Collectors.toSet());
  }

  private static String noun(String idColumn) {
    return String.join("", Header.plainWords(idColumn)).replaceFirst("id$", "");
  }
}
