package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.query.input.CsvFile;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MarkedList;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the lists that {@code recommend} is asked for, some thousands at a time. */
final class ListMaker {
  /** The users whose rows one scan of a table reads. Affects only speed and memory. */
  private static final int USERS_AT_A_TIME = 20_000;

  /** The unknown movies or users that a note names. */
  private static final int MOST_NAMED = 5;

  /** A list, with the user's id or the session that it is for. */
  record Answer(Object owner, MarkedList list) {}

  private final Published published;
  private final OwnIds ids;
  private final @Nullable Set<Long> genre;
  private final int count;
  private final Set<String> unknownMovies = new LinkedHashSet<>();
  private final Set<String> withoutHistory = new LinkedHashSet<>();
  private final Set<String> emptyLists = new LinkedHashSet<>();
  private @Nullable Recommender recommender;

  /**
   * Creates lists of {@code count} movies. {@code genre} holds those to choose from, or is null for
   * all.
   */
  ListMaker(Published published, OwnIds ids, @Nullable Set<Long> genre, int count) {
    this.published = published;
    this.ids = ids;
    this.genre = genre;
    this.count = count;
  }

  /**
   * Returns the stored list of each user where it serves, and otherwise makes one. {@code source}
   * names the ids in a refusal.
   */
  Stream<Answer> forUsers(String source, List<String> users) {
    users.forEach(user -> GivenId.number(source, KeyTable.USERS, user, ids));
    return inParts(users).flatMap(this::forSomeUsers);
  }

  /** Returns a list for each session, which is movies' ids separated by commas. */
  Stream<Answer> forSessions(List<String> sessions) {
    sessions.forEach(this::movieIds);
    return inParts(sessions)
        .flatMap(
            some ->
                answers(
                    some,
                    foldIn(
                        some,
                        some.stream()
                            .map(session -> published.session(movieIds(session)))
                            .toList())));
  }

  Stream<Answer> forRatings(String file, History ratings) {
    return answers(List.of(file), foldIn(List.of(file), List.of(ratings)));
  }

  /** Returns what the user should know of the lists that have been made. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!unknownMovies.isEmpty()) {
      notes.add(
          "The model does not know "
              + Wording.count(unknownMovies.size(), "movie")
              + ": "
              + some(unknownMovies)
              + ".");
    }
    if (!withoutHistory.isEmpty()) {
      notes.add(
          "There are no ratings to go by for "
              + some(withoutHistory)
              + ", so the list is the one for anybody.");
    }
    if (!emptyLists.isEmpty()) {
      notes.add(
          "No movie is left for "
              + some(emptyLists)
              + ". Under --eligible, all that is not known of a user is NULL, and NULL counts as no.");
    }
    return notes;
  }

  private Stream<Answer> forSomeUsers(List<String> users) {
    List<Long> numbers =
        users.stream()
            .map(user -> ids.number(KeyTable.USERS, user).orElse(CsvFile.UNKNOWN))
            .toList();
    Ids all = Ids.of(numbers.stream().mapToLong(id -> id).toArray());
    List<MarkedList> lists = new ArrayList<>(published.storedLists(all));
    Ids rest =
        Ids.of(
            all.stream()
                .filter(id -> genre != null || lists.get(all.indexOf(id)).entries().size() < count)
                .toArray());
    if (rest.size() > 0) {
      Map<Long, String> names = new HashMap<>();
      IntStream.range(0, users.size())
          .forEach(
              user ->
                  names.merge(
                      numbers.get(user), users.get(user), (one, other) -> one + ", " + other));
      List<MarkedList> made =
          foldIn(
              rest.stream().mapToObj(id -> "user " + names.get(id)).toList(),
              published.histories(rest));
      IntStream.range(0, rest.size())
          .forEach(user -> lists.set(all.indexOf(rest.get(user)), made.get(user)));
    }
    return answers(
        ids.areText(KeyTable.USERS) ? users : numbers,
        numbers.stream().map(id -> lists.get(all.indexOf(id)).first(count)).toList());
  }

  private List<Long> movieIds(String session) {
    List<Long> movieIds = new ArrayList<>();
    for (String item : session.split(",", -1)) {
      if (!item.isBlank()) {
        GivenId.number("--items", KeyTable.MOVIES, item.strip(), ids)
            .ifPresentOrElse(movieIds::add, () -> unknownMovies.add(item.strip()));
      }
    }
    return movieIds;
  }

  private List<MarkedList> foldIn(List<String> names, List<History> histories) {
    if (recommender == null) {
      recommender =
          genre == null ? published.recommender() : published.recommender().among(genre::contains);
    }
    List<List<Suggestion>> lists = recommender.recommend(histories, count);
    for (int i = 0; i < histories.size(); i++) {
      long[] unknown =
          Arrays.stream(histories.get(i).movieIds())
              .filter(((LongPredicate) recommender::knows).negate())
              .toArray();
      Arrays.stream(unknown)
          .forEach(id -> unknownMovies.add(ids.shown(KeyTable.MOVIES, id).toString()));
      if (lists.get(i).isEmpty()) {
        emptyLists.add(names.get(i));
      } else if (unknown.length == histories.get(i).size()) {
        withoutHistory.add(names.get(i));
      }
    }
    return lists.stream().map(MarkedList::unmarked).toList();
  }

  private static Stream<Answer> answers(List<?> owners, List<MarkedList> lists) {
    return IntStream.range(0, lists.size()).mapToObj(i -> new Answer(owners.get(i), lists.get(i)));
  }

  private Stream<List<String>> inParts(List<String> all) {
    int size = Math.max(1, USERS_AT_A_TIME / (1 + count / 50));
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)));
  }

  private static String some(Set<String> names) {
    return Wording.printable(names.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
