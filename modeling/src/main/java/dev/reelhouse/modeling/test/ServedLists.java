package dev.reelhouse.modeling.test;

import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.matrix.VectorRows;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.RealtimeList;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the site's lists other than user_recs, so that they can be scored. In model_metrics, {@code
 * movie_recs} is the movies most similar to the latest that a user liked, and {@code realtime} is
 * the stream's real-time list.
 */
final class ServedLists {
  private ServedLists() {}

  /** Returns the listers by their names in model_metrics. They list only training movies. */
  static Map<String, ListHoldOut.Lister> of(Ranker ranker, TrainingSet data) {
    RatingScale scale = data.ratings().scale();
    MovieVectors vectors =
        VectorRows.of(ranker, data.ratings(), data.movieTraits())
            .read(data.ratings().movieIds(), data.eligibility());
    SimilarMovies similar = vectors.similar();
    Ids known = data.ratings().movieIds();
    RealtimeList realtime = new RealtimeList(vectors, ranker.feedback(), scale);
    Map<String, ListHoldOut.Lister> lists = new LinkedHashMap<>();
    lists.put(
        "movie_recs",
        (users, count) ->
            users.stream()
                .map(user -> similarToLatestLiked(similar, known, scale, user, count))
                .toList());
    lists.put(
        "realtime",
        (users, count) -> users.stream().map(user -> realtime(realtime, user, count)).toList());
    return lists;
  }

  /** Returns the movies most similar to the user's latest liked one; none if they liked none. */
  private static List<Suggestion> similarToLatestLiked(
      SimilarMovies similar, Ids known, RatingScale scale, History user, int count) {
    return latestFirst(user)
        .filter(rating -> scale.isLiked(rating.rating()) && known.contains(rating.movieId()))
        .findFirst()
        .map(rating -> similar.to(rating.movieId(), count, user.restriction()))
        .orElse(List.of());
  }

  private static List<Suggestion> realtime(RealtimeList lists, History user, int count) {
    return lists.of(
        latestFirst(user).limit(RealtimeList.LATEST).toList(),
        user.restriction(),
        user::contains,
        count);
  }

  private static Stream<History.Rating> latestFirst(History user) {
    int[] order = user.byTime();
    return IntStream.range(0, order.length)
        .map(age -> order[order.length - 1 - age])
        .mapToObj(j -> new History.Rating(user.movieIds()[j], user.ratings()[j], user.times()[j]));
  }
}
