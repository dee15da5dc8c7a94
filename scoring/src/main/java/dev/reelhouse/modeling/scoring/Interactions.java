package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.EventKinds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Joins a user's ratings and events into the history that lists are made from. Training, the test
 * and every list use this class, so an event means the same to all of them.
 *
 * <ul>
 *   <li>A movie with an event that excludes it leaves the history, and joins the {@link
 *       Restriction}.
 *   <li>A movie with other events and no rating counts as one liked rating, at the time of its
 *       first event. Its amount is the sum of their {@linkplain EventKinds#amount amounts}.
 *   <li>A rated movie keeps its rating and time. Its amount is 1, or that sum if it is more.
 * </ul>
 */
public final class Interactions {
  /** One event, with its {@linkplain EventKinds#amount amount}, which is not 0. */
  public record Event(long movieId, float amount, long time) {}

  private final History joined;
  private final float[] amounts;
  private final LongStream.Builder excluded = LongStream.builder();
  private int size;

  private Interactions(long userId, int capacity) {
    joined = History.blank(userId, capacity);
    amounts = new float[capacity];
  }

  /** Joins ratings with events in any order. */
  public static History of(History ratings, List<Event> events, double ratingOfEvent) {
    List<Event> sorted = events.stream().sorted(Comparator.comparingLong(Event::movieId)).toList();
    History packed = History.blank(ratings.userId(), sorted.size());
    for (int j = 0; j < sorted.size(); j++) {
      packed.movieIds()[j] = sorted.get(j).movieId();
      packed.ratings()[j] = sorted.get(j).amount();
      packed.times()[j] = sorted.get(j).time();
    }
    return of(ratings, packed, ratingOfEvent);
  }

  /**
   * Joins ratings with events that are packed like a history: a movie may repeat, and each event's
   * amount is in the place of a rating.
   */
  public static History of(History ratings, History events, double ratingOfEvent) {
    if (events.size() == 0) {
      return ratings;
    }
    Interactions pairs = new Interactions(ratings.userId(), ratings.size() + events.size());
    int rated = 0;
    for (int from = 0, to = 0; from < events.size(); from = to) {
      long movieId = events.movieIds()[from];
      while (to < events.size() && events.movieIds()[to] == movieId) {
        to++;
      }
      for (; rated < ratings.size() && ratings.movieIds()[rated] < movieId; rated++) {
        pairs.addRating(ratings, rated, 1);
      }
      boolean isRated = rated < ratings.size() && ratings.movieIds()[rated] == movieId;
      float amount = amount(events, from, to);
      if (amount == EventKinds.EXCLUDES) {
        pairs.excluded.add(movieId);
      } else if (isRated) {
        pairs.addRating(ratings, rated, Math.max(1, amount));
      } else {
        pairs.add(movieId, (float) ratingOfEvent, firstTime(events, from, to), amount);
      }
      rated += isRated ? 1 : 0;
    }
    for (; rated < ratings.size(); rated++) {
      pairs.addRating(ratings, rated, 1);
    }
    return pairs.history(ratings.restriction().group());
  }

  private static float amount(History events, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      if (events.ratings()[j] == EventKinds.EXCLUDES) {
        return EventKinds.EXCLUDES;
      }
      sum += events.ratings()[j];
    }
    return (float) sum;
  }

  private static long firstTime(History events, int from, int to) {
    return Arrays.stream(events.times(), from, to)
        .filter(time -> time != History.UNTIMED)
        .min()
        .orElse(History.UNTIMED);
  }

  private void addRating(History ratings, int position, float amount) {
    add(
        ratings.movieIds()[position],
        ratings.ratings()[position],
        ratings.times()[position],
        amount);
  }

  private void add(long movieId, float rating, long time, float amount) {
    joined.movieIds()[size] = movieId;
    joined.ratings()[size] = rating;
    joined.times()[size] = time;
    amounts[size++] = amount;
  }

  private History history(int group) {
    boolean differ = IntStream.range(0, size).anyMatch(j -> amounts[j] != 1);
    return new History(
        joined.userId(),
        Arrays.copyOf(joined.movieIds(), size),
        Arrays.copyOf(joined.ratings(), size),
        Arrays.copyOf(joined.times(), size),
        differ ? Arrays.copyOf(amounts, size) : History.NO_AMOUNTS,
        new Restriction(group, excluded.build().toArray()));
  }
}
