package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Taste;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures models that were fitted to the known ratings against every rating held out. */
public record HoldOut(RatingMatrix known, Ratings heldOut) {
  /** The errors of each slice that has rows, but for the replay. */
  public Map<Slice, Errors> errors(Scorer scorer) {
    Ids knownMovies = known.movieIds();
    Map<Slice, Errors> total = new EnumMap<>(Slice.class);
    for (Map<Slice, Errors> block :
        known.ratings().beside(heldOut).collect(users -> errors(scorer, knownMovies, users))) {
      block.forEach((slice, errors) -> total.merge(slice, errors, Errors::plus));
    }
    total.values().removeIf(errors -> errors.rows() == 0);
    return total;
  }

  /** The errors when each rating is predicted from the same user's strictly earlier ones. */
  public Errors replay(Scorer scorer) {
    FoldIn foldIn = new FoldIn(scorer);
    return known
        .ratings()
        .beside(heldOut)
        .collect(
            users -> users.stream().map(u -> replay(foldIn, u)).reduce(Errors.NONE, Errors::plus))
        .stream()
        .reduce(Errors.NONE, Errors::plus);
  }

  /** The quality of the lists of the known users who have a held-out movie that they liked. */
  public ListQuality lists(Ranker ranker) {
    Ids candidates = known.movieIds();
    RatingScale scale = known.scale();
    Recommender recommender = new Recommender(ranker).among(candidates::contains);
    return known
        .ratings()
        .beside(heldOut)
        .collect(users -> lists(recommender, scale, users))
        .stream()
        .reduce(ListQuality.NONE, ListQuality::plus);
  }

  private static ListQuality lists(
      Recommender recommender, RatingScale scale, List<Ratings.Pair> block) {
    List<Ratings.Pair> users =
        block.stream()
            .map(
                u ->
                    new Ratings.Pair(
                        u.known(),
                        u.heldOut().filter(j -> scale.isLiked(u.heldOut().ratings()[j]))))
            .filter(user -> user.known().size() > 0 && user.heldOut().size() > 0)
            .toList();
    return ListQuality.of(
        recommender.rank(users.stream().map(Ratings.Pair::known).toList(), ListQuality.LENGTH),
        users.stream().map(user -> user.heldOut().movieIds()).toList());
  }

  private static Errors replay(FoldIn foldIn, Ratings.Pair user) {
    if (user.heldOut().size() == 0) {
      return Errors.NONE;
    }
    History all = user.known().plus(user.heldOut());
    int[] order = all.byTime();
    Taste taste = foldIn.newUser();
    DoubleStream.Builder errors = DoubleStream.builder();
    int seen = 0;
    for (int j : order) {
      if (Arrays.binarySearch(user.heldOut().movieIds(), all.movieIds()[j]) >= 0) {
        for (; all.times()[order[seen]] < all.times()[j]; seen++) {
          taste.drift();
          taste.observe(all.movieIds()[order[seen]], all.ratings()[order[seen]]);
        }
        errors.add(taste.predict(all.movieIds()[j]) - all.ratings()[j]);
      }
    }
    return Errors.ofUser(errors.build().toArray());
  }

  private static Map<Slice, Errors> errors(
      Scorer scorer, Ids knownMovies, List<Ratings.Pair> users) {
    Map<Slice, Errors> sums = new EnumMap<>(Slice.class);
    for (Ratings.Pair user : users) {
      History test = user.heldOut();
      double[] errors = new double[test.size()];
      Arrays.setAll(
          errors, j -> scorer.predict(test.userId(), test.movieIds()[j]) - test.ratings()[j]);
      Slice ofKnownMovie = user.known().size() > 0 ? Slice.WARM : Slice.COLD_USER;
      sums.merge(Slice.ALL, Errors.ofUser(errors), Errors::plus);
      for (Slice slice : List.of(ofKnownMovie, Slice.COLD_MOVIE)) {
        double[] inSlice =
            IntStream.range(0, test.size())
                .filter(j -> knownMovies.contains(test.movieIds()[j]) == (slice == ofKnownMovie))
                .mapToDouble(j -> errors[j])
                .toArray();
        sums.merge(slice, Errors.ofUser(inSlice), Errors::plus);
      }
    }
    return sums;
  }
}
