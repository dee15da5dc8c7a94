package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Suggestion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;

/**
 * Measures lists against held-out ratings. A list is drawn from all candidates that the user has
 * not rated. A known user's list is made from their known ratings. A new user's is made by fold-in
 * from the earlier half of their held-out ones, and measured on the rest.
 *
 * @param share the fraction of the users with held-out ratings that is sampled
 */
public record ListHoldOut(
    Ratings known,
    Ratings heldOut,
    RatingScale scale,
    LongPredicate candidates,
    Eligibility eligibility,
    double share) {
  /** Makes a list of {@code count} movies for each user. It may run on an executor. */
  public interface Lister extends Serializable {
    List<List<Suggestion>> lists(List<History> users, int count);
  }

  private record Case(History given, History toFind, boolean isNew) {}

  /** Takes the known movies as candidates, and samples about {@code mostUsers} users at most. */
  public static ListHoldOut of(RatingMatrix known, Ratings heldOut, int mostUsers) {
    return of(known.ratings(), heldOut, known.scale(), known.movieIds()::contains, mostUsers);
  }

  public static ListHoldOut of(
      Ratings known, Ratings heldOut, RatingScale scale, LongPredicate candidates, int mostUsers) {
    double share = (double) mostUsers / heldOut.userCount();
    return new ListHoldOut(known, heldOut, scale, candidates, Eligibility.ALL, share);
  }

  /**
   * Returns a hold-out under a rule. A held-out movie that its user may not get is not looked for.
   */
  public ListHoldOut under(Eligibility rule) {
    return new ListHoldOut(known, heldOut, scale, candidates, rule, share);
  }

  public ListQuality measure(Ranker ranker) {
    return measure(new Recommender(ranker));
  }

  public ListQuality measure(Recommender recommender) {
    return measure(recommender.among(candidates).under(eligibility)::rank);
  }

  public ListQuality measure(Lister lister) {
    RatingScale ratingScale = scale;
    double sampledShare = share;
    Eligibility rule = eligibility;
    return new ListQuality(
        known
            .beside(heldOut)
            .collect(users -> lists(lister, ratingScale, cases(users, sampledShare, rule)))
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  private static List<Case> cases(List<Ratings.Pair> users, double share, Eligibility rule) {
    List<Case> cases = new ArrayList<>();
    for (Ratings.Pair user : users) {
      History held = user.heldOut();
      if (held.size() == 0 || randomFor(held).generator().nextDouble() >= share) {
        continue;
      }
      if (user.known().size() > 0) {
        addCase(cases, rule, user.known(), held, false);
      } else {
        int[] earlier = Arrays.stream(inOrder(held)).limit(held.size() / 2).sorted().toArray();
        IntPredicate isEarlier = j -> Arrays.binarySearch(earlier, j) >= 0;
        addCase(cases, rule, held.filter(isEarlier), held.filter(isEarlier.negate()), true);
      }
    }
    return cases;
  }

  private static void addCase(
      List<Case> cases, Eligibility rule, History given, History held, boolean isNew) {
    History toFind = held.filter(j -> rule.allows(given.restriction(), held.movieIds()[j]));
    if (toFind.size() > 0) {
      cases.add(new Case(given, toFind, isNew));
    }
  }

  private static List<ScoredList> lists(Lister lister, RatingScale scale, List<Case> cases) {
    List<List<Suggestion>> lists =
        lister.lists(cases.stream().map(Case::given).toList(), ScoredList.LENGTH);
    List<ScoredList> users = new ArrayList<>();
    for (int u = 0; u < cases.size(); u++) {
      History toFind = cases.get(u).toFind();
      int next = inOrder(toFind)[0];
      users.add(
          new ScoredList(
              toFind.userId(),
              cases.get(u).isNew(),
              lists.get(u).stream().mapToLong(Suggestion::movieId).toArray(),
              toFind.filter(j -> scale.isLiked(toFind.ratings()[j])).movieIds(),
              toFind.movieIds()[next]));
    }
    return users;
  }

  private static int[] inOrder(History user) {
    return randomFor(user).of(1).byTime(user.times());
  }

  private static SeededRandom randomFor(History user) {
    return new SeededRandom(1).of(user.userId());
  }
}
