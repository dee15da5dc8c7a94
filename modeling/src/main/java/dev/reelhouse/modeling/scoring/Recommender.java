package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.algebra.Best;
import dev.reelhouse.modeling.algebra.TopSearch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Lists the best movies that a user has not rated. Safe for use by several threads. */
public final class Recommender implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Scorer scorer;
  private final TopSearch search;

  /** Recommends only the movies that are allowed. */
  public Recommender(Scorer scorer, LongPredicate allowed) {
    this.scorer = scorer;
    Factors movies = scorer.movies();
    float[] offsets = movies.biases().clone();
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = allowed.test(movies.ids().get(i)) ? offsets[i] : Float.NEGATIVE_INFINITY;
    }
    this.search = new TopSearch(movies.vectors(), offsets);
  }

  /** A list for each user, shorter than count only if no more movies are left. */
  public List<List<Suggestion>> recommend(List<History> users, int count) {
    Ids movies = scorer.movies().ids();
    Best[] best =
        search.find(
            users.stream().map(u -> scorer.users().vector(u.userId())).toArray(float[][]::new),
            users.stream().map(u -> rated(movies, u)).toArray(int[][]::new),
            count);
    return IntStream.range(0, best.length).mapToObj(u -> list(users.get(u), best[u])).toList();
  }

  private List<Suggestion> list(History user, Best best) {
    double base = scorer.mean() + scorer.users().bias(user.userId());
    Ids movies = scorer.movies().ids();
    return IntStream.range(0, best.size())
        .mapToObj(p -> new Suggestion(movies.get(best.index(p)), base + best.score(p), null))
        .toList();
  }

  private static int[] rated(Ids movies, History user) {
    return Arrays.stream(movies.indexesOf(user.movieIds())).filter(i -> i >= 0).toArray();
  }
}
