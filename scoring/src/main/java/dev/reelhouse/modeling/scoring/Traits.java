package dev.reelhouse.modeling.scoring;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The side data of movies or users: for each id, labels such as "genre:Drama". */
public record Traits(Map<Long, List<String>> byId) implements Serializable {
  public static final Traits NONE = new Traits(Map.of());

  /** The number of commonest traits that similarity compares. Limits memory. */
  private static final int COMPARED = 256;

  public List<String> of(long id) {
    return byId.getOrDefault(id, List.of());
  }

  /** Returns the given ids together with all that have traits. */
  public Ids extend(Ids ids) {
    return ids.with(byId.keySet().stream().mapToLong(id -> id).toArray());
  }

  /** Returns up to {@code limit} of the commonest traits that at least two of the ids share. */
  public List<String> commonest(Ids among, int limit) {
    Map<String, Long> counts =
        among.stream()
            .boxed()
            .flatMap(id -> of(id).stream())
            .collect(groupingBy(t -> t, counting()));
    return counts.entrySet().stream()
        .filter(trait -> trait.getValue() > 1)
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(limit)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns a row for each id and a column for each trait, with 1 where the id has the trait. */
  public Matrix indicators(Ids ids, List<String> traits) {
    Map<String, Integer> columns = new HashMap<>();
    traits.forEach(trait -> columns.put(trait, columns.size()));
    Matrix indicators = new Matrix(ids.size(), traits.size());
    for (int row = 0; row < ids.size(); row++) {
      for (String trait : of(ids.get(row))) {
        Integer column = columns.get(trait);
        if (column != null) {
          indicators.set(row, column, 1);
        }
      }
    }
    return indicators;
  }

  /** Returns unit vectors of traits, each trait weighted by its inverse document frequency. */
  Matrix unitVectors(Ids movies) {
    Matrix content = indicators(movies, commonest(movies, COMPARED));
    for (int trait = 0; trait < content.columns(); trait++) {
      float[] has = content.column(trait);
      long holders = IntStream.range(0, has.length).filter(i -> has[i] > 0).count();
      double weight = Math.log1p((double) has.length / holders);
      for (int movie = 0; movie < has.length; movie++) {
        content.set(movie, trait, has[movie] * weight);
      }
    }
    return content.unitRows();
  }
}
