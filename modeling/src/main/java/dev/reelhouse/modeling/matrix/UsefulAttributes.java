package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Tells which attributes say something about taste, so that a random code or a flag of availability
 * does not make movies similar. An attribute does if the movies that share a value have closer
 * factors than chance would give them, as in an analysis of variance.
 */
public final class UsefulAttributes {
  /** The start of the trait of an attribute, which goes on with its name, a colon and a value. */
  public static final String PREFIX = "attribute.";

  /** The variance between values that is needed, relative to that of chance. Set by judgement. */
  private static final double LEAST_RATIO = 2;

  private UsefulAttributes() {}

  /**
   * Returns the traits without the useless attributes. All stay if there are no factors to judge
   * by.
   */
  static Traits keep(Traits traits, Factors rated) {
    Map<String, List<Integer>> holders = new HashMap<>();
    for (int movie = 0; movie < rated.ids().size(); movie++) {
      for (String trait : traits.of(rated.ids().get(movie))) {
        if (trait.startsWith(PREFIX)) {
          holders.computeIfAbsent(trait, first -> new ArrayList<>()).add(movie);
        }
      }
    }
    if (holders.isEmpty() || rated.rank() == 0) {
      return traits;
    }
    Matrix directions = rated.vectors().unitRows();
    float[] mean = directions.mean();
    Matrix centred = directions.minus(mean);
    double variance = 1 - Products.dot(mean, mean);
    Map<String, Double> between =
        holders.entrySet().stream()
            .filter(trait -> trait.getValue().size() > 1)
            .collect(
                Collectors.groupingBy(
                    trait -> attributeOf(trait.getKey()),
                    Collectors.averagingDouble(trait -> spread(centred, trait.getValue()))));
    Map<Long, List<String>> kept = new HashMap<>();
    traits
        .byId()
        .forEach(
            (id, own) ->
                kept.put(
                    id,
                    own.stream()
                        .filter(
                            trait ->
                                !trait.startsWith(PREFIX)
                                    || between.getOrDefault(attributeOf(trait), 0.0)
                                        > LEAST_RATIO * variance)
                        .toList()));
    return new Traits(kept);
  }

  /**
   * Returns the number of movies times the square of their mean, which by chance is the variance.
   */
  private static double spread(Matrix centred, List<Integer> movies) {
    float[] mean = centred.select(movies.stream().mapToInt(movie -> movie).toArray()).mean();
    return movies.size() * Products.dot(mean, mean);
  }

  private static String attributeOf(String trait) {
    return trait.substring(0, trait.indexOf(':'));
  }
}
