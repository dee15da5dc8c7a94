package dev.reelhouse.modeling.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.warehouse.EventKinds;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Every kind of list, from a model of 400 movies of which the last 20 are new. One in seven is
 * unavailable, and one in five is for children.
 */
class ListsTest {
  private static final int MOVIES = 400;
  private static final int FIRST_NEW = 380;
  private static final int ADULTS = 1;
  private static final RatingScale SCALE = new RatingScale(1, 1, 1);
  private static final Feedback FEEDBACK = new Feedback.Implicit(SCALE, 0.5);

  private final Random random = new Random(1);
  private final List<MovieVectors.Row> rows =
      IntStream.range(0, MOVIES).mapToObj(this::row).toList();
  private final MovieVectors free = new MovieVectors(rows, Eligibility.ALL);
  private final MovieVectors ruled = new MovieVectors(rows, rule());

  @Test
  void aListIsTheUnrestrictedRankingWithoutWhatItsUserMayNotGet() {
    List<History> users = IntStream.range(0, 20).mapToObj(this::user).toList();
    List<List<Suggestion>> lists = ruled.recommender(FEEDBACK).recommend(users, 30);
    for (int u = 0; u < users.size(); u++) {
      Restriction own = users.get(u).restriction();
      assertThat(lists.get(u))
          .hasSize(30)
          .isEqualTo(
              free
                  .recommender(FEEDBACK)
                  .recommend(users.get(u).with(Restriction.UNKNOWN_USER), MOVIES)
                  .stream()
                  .filter(entry -> mayGet(own, entry.movieId()))
                  .limit(30)
                  .toList());
    }
  }

  @Test
  void theGreaterInterestIsTheReasonMoreOften() {
    for (long loved : new long[] {1, 2}) {
      History user =
          Interactions.of(
              History.blank(1, 0),
              List.of(
                  new Interactions.Event(loved, 25, 1), new Interactions.Event(3 - loved, 1, 1)),
              1);
      assertThat(free.recommender(FEEDBACK).recommend(user, 10))
          .filteredOn(entry -> entry.becauseMovieId() == loved)
          .hasSizeGreaterThan(7);
    }
  }

  @Test
  void aChildrensMovieLeadsOnlyToOthersAndEveryListIsFull() {
    List<List<Suggestion>> lists = ruled.similar().to(new long[] {5, 6, 7}, 60);
    assertThat(lists.get(0))
        .hasSize(60)
        .allMatch(entry -> mayGet(Restriction.UNKNOWN_USER, entry.movieId()));
    assertThat(lists.get(1))
        .hasSize(60)
        .allMatch(entry -> entry.movieId() % 7 != 0)
        .anyMatch(entry -> entry.movieId() % 5 != 0);
    assertThat(lists.get(2))
        .hasSize(60)
        .allMatch(entry -> mayGet(Restriction.UNKNOWN_USER, entry.movieId()));
    Restriction child = new Restriction(0, new long[] {10, 15});
    assertThat(ruled.similar().to(6, 60, child))
        .hasSize(60)
        .allMatch(entry -> mayGet(child, entry.movieId()));
  }

  @Test
  void theRealTimeListObeysTheRuleAndNamesNoExcludedMovie() {
    Restriction child = new Restriction(0, new long[] {10, 15});
    List<History.Rating> latest =
        List.of(new History.Rating(10, 1, 3), new History.Rating(6, 1, 2));
    assertThat(new RealtimeList(ruled, FEEDBACK, SCALE).of(latest, child, id -> id == 6, 50))
        .hasSize(50)
        .allMatch(entry -> mayGet(child, entry.movieId()) && entry.becauseMovieId() == 6);
  }

  @Test
  void newMoviesAreShownEquallyOftenAndToThoseWhoLikeTheirGenre() {
    List<History> users =
        IntStream.range(0, 170).mapToObj(user -> user(2 * user + ADULTS)).toList();
    List<MarkedList> lists =
        new Exploration(ruled, 2, users.size())
            .apply(users, 0, ruled.recommender(FEEDBACK).recommend(users, 10));
    Map<Long, Integer> shown = new TreeMap<>();
    int ofOwnGenre = 0;
    for (int u = 0; u < users.size(); u++) {
      List<Long> listed = lists.get(u).entries().stream().map(Suggestion::movieId).toList();
      assertThat(listed).hasSize(10).doesNotHaveDuplicates();
      assertThat(lists.get(u).explored()).containsExactlyInAnyOrder(listed.get(4), listed.get(9));
      assertThat(lists.get(u).entries())
          .isSortedAccordingTo(Comparator.comparingDouble(entry -> -entry.score()));
      for (long movieId : lists.get(u).explored()) {
        shown.merge(movieId, 1, Integer::sum);
        ofOwnGenre += movieId % 3 == users.get(u).userId() % 3 ? 1 : 0;
      }
    }
    assertThat(shown.keySet())
        .containsExactlyElementsOf(
            LongStream.range(FIRST_NEW, MOVIES).filter(id -> id % 7 != 0).boxed().toList());
    assertThat(shown.values()).containsOnly(20);
    assertThat(ofOwnGenre).isGreaterThan(280);
  }

  /** Returns a user of one genre, who is an adult if the id is odd. */
  private History user(int id) {
    List<Interactions.Event> events =
        random
            .longs(0, FIRST_NEW / 3)
            .distinct()
            .limit(30)
            .mapToObj(
                n ->
                    new Interactions.Event(
                        3 * n + id % 3,
                        random.nextInt(3) == 0 ? EventKinds.EXCLUDES : 1 + random.nextInt(5),
                        1 + n))
            .toList();
    return Interactions.of(
        History.blank(id, 0).with(Restriction.UNKNOWN_USER.inGroup(id % 2)), events, 1);
  }

  private MovieVectors.Row row(int id) {
    float[] factors = new float[16];
    for (int d = 0; id < FIRST_NEW && d < factors.length; d++) {
      factors[d] = (float) random.nextGaussian(0, 0.1);
    }
    return new MovieVectors.Row(
        id,
        id < FIRST_NEW ? 10 + id : 0,
        List.of("genre:" + id % 3),
        0,
        factors,
        new long[0],
        new float[0],
        new float[0]);
  }

  private static boolean mayGet(Restriction user, long movieId) {
    return movieId % 7 != 0
        && (movieId % 5 == 0 || user.group() == ADULTS)
        && !user.excludes(movieId);
  }

  private static Eligibility rule() {
    return Eligibility.of(
        LongStream.range(0, MOVIES)
            .mapToObj(
                id ->
                    new Eligibility.Row(
                        id, new byte[] {(byte) (id % 7 == 0 ? 0 : id % 5 == 0 ? 0b11 : 0b10)}))
            .toList());
  }
}
