package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Gives some places of each list to movies with little or no history, which a model would never
 * list. Safe for use by several threads.
 *
 * <p>The pool is every movie with no ratings, and then the least rated, as long as each can be in
 * 20 lists. The places go round the pool in turn, so that its movies are shown equally often. Among
 * a few hundred places at a time, users choose in order the movies whose traits are most like those
 * of their own.
 */
public final class Exploration implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A movie with this many ratings has enough history. Set by judgement. */
  private static final int ENOUGH_RATINGS = 10;

  /** The lists that a movie should be in, for its history to grow. Set by judgement. */
  private static final int LISTS_FOR_A_MOVIE = 20;

  /** The number of places that users choose among. Limits run time. */
  private static final int PLACES_AT_A_TIME = 256;

  private final Ids movies;
  private final int[] counts;
  private final Matrix content;
  private final Eligibility eligibility;
  private final int places;
  private final long poolSize;

  /** The indexes of the movies with little history, the least rated first. */
  private final int[] littleKnown;

  /** Creates the exploration of {@code places} places in each of {@code userCount} lists. */
  public Exploration(MovieVectors model, int places, long userCount) {
    this.movies = model.ids();
    this.counts = model.ratingCounts();
    this.content = model.content();
    this.eligibility = model.eligibility();
    this.places = places;
    this.poolSize = Math.max(2L * places, places * userCount / LISTS_FOR_A_MOVIE);
    List<Integer> few =
        IntStream.range(0, counts.length)
            .filter(movie -> counts[movie] < ENOUGH_RATINGS)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    // The order changes with the data, so movies that found no place get their turn another night.
    Collections.shuffle(few, new Random(Arrays.hashCode(counts)));
    few.sort(Comparator.comparingInt(movie -> counts[movie]));
    this.littleKnown = few.stream().mapToInt(movie -> movie).toArray();
  }

  /**
   * Returns the lists with their places for exploration filled, as far as the pool allows.
   *
   * @param users users of one group of the eligibility
   * @param before the number of users who come before these, when all are ordered by group
   * @param ranked each user's list from the model
   */
  public List<MarkedList> apply(List<History> users, long before, List<List<Suggestion>> ranked) {
    int[] pool = poolOf(users.get(0).restriction().group());
    int together = Math.max(1, PLACES_AT_A_TIME / places);
    List<MarkedList> lists = new ArrayList<>();
    for (int from = 0; from < users.size(); from += together) {
      int to = Math.min(users.size(), from + together);
      long first = (before + from) * places;
      List<Integer> open =
          LongStream.range(first, pool.length == 0 ? first : (before + to) * places)
              .mapToObj(turn -> pool[(int) (turn % pool.length)])
              .collect(Collectors.toCollection(ArrayList::new));
      for (int user = from; user < to; user++) {
        List<Long> chosen = choose(users.get(user), open, pool, (before + user) * places);
        lists.add(interleave(ranked.get(user), chosen));
      }
    }
    return lists;
  }

  private int[] poolOf(int group) {
    int[] eligible =
        Arrays.stream(littleKnown)
            .filter(movie -> eligibility.allows(group, movies.get(movie)))
            .toArray();
    long unrated = Arrays.stream(eligible).filter(movie -> counts[movie] == 0).count();
    return Arrays.copyOf(eligible, (int) Math.min(eligible.length, Math.max(unrated, poolSize)));
  }

  /**
   * Takes a user's movies out of the open places. If too few of those are new to them, the rest
   * comes from the pool, starting at {@code turn}.
   */
  private List<Long> choose(History user, List<Integer> open, int[] pool, long turn) {
    int[] own =
        Arrays.stream(movies.indexesOf(user.movieIds())).filter(movie -> movie >= 0).toArray();
    float[] ones = new float[own.length];
    Arrays.fill(ones, 1);
    Map<Integer, Long> left =
        open.stream()
            .collect(
                Collectors.groupingBy(movie -> movie, LinkedHashMap::new, Collectors.counting()));
    int[] offered = left.keySet().stream().mapToInt(movie -> movie).toArray();
    float[] likeness = content.project(offered, content.combine(own, ones));
    // A user can take a movie only once, so one with a place for every remaining user goes first.
    int usersLeft = (open.size() + places - 1) / places;
    Comparator<Integer> byNeed =
        Comparator.comparing(at -> left.getOrDefault(offered[at], 0L) < usersLeft);
    List<Integer> chosen =
        Stream.concat(
                IntStream.range(0, offered.length)
                    .boxed()
                    .sorted(byNeed.thenComparingDouble(at -> -likeness[at]))
                    .map(at -> offered[at]),
                LongStream.range(turn, turn + pool.length)
                    .mapToObj(next -> pool[(int) (next % pool.length)]))
            .filter(
                movie ->
                    !user.contains(movies.get(movie))
                        && !user.restriction().excludes(movies.get(movie)))
            .distinct()
            .limit(places)
            .toList();
    chosen.forEach(open::remove);
    return chosen.stream().map(movies::get).toList();
  }

  /**
   * Spreads the chosen movies evenly over a list, with the last in its last place. Each takes the
   * score of the entry before it, so that scores still fall.
   */
  private static MarkedList interleave(List<Suggestion> ranked, List<Long> chosen) {
    Set<Long> explored = Set.copyOf(chosen);
    Iterator<Suggestion> others =
        ranked.stream().filter(entry -> !explored.contains(entry.movieId())).iterator();
    List<Suggestion> list = new ArrayList<>();
    int used = 0;
    for (int place = 1; place <= ranked.size(); place++) {
      if (used < place * chosen.size() / ranked.size()) {
        double score = place == 1 ? ranked.get(0).score() : list.get(place - 2).score();
        list.add(new Suggestion(chosen.get(used++), score, null));
      } else {
        list.add(others.next());
      }
    }
    return new MarkedList(list, explored);
  }
}
