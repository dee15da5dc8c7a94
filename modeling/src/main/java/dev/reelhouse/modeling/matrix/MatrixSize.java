package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many users and movies a model is fitted to.
 *
 * @param ratingsOnTheDriver all of them if Spark is local, and else none
 */
public record MatrixSize(long users, long movies, long ratingsOnTheDriver) {
  /** Of two sets of ratings together. */
  public static MatrixSize of(Ratings some, Ratings others) {
    List<Part> parts = some.beside(others).collect(Part::of);
    return new MatrixSize(
        parts.stream().mapToLong(Part::users).sum(),
        Ids.of(parts.stream().map(part -> part.movies().toArray()).toList()).size(),
        some.blocks().context().isLocal() ? parts.stream().mapToLong(Part::ratings).sum() : 0);
  }

  private record Part(int users, long ratings, Ids movies) implements Serializable {
    static Part of(List<Ratings.Pair> users) {
      return new Part(
          users.size(),
          users.stream()
              .mapToLong(user -> (long) user.known().size() + user.heldOut().size())
              .sum(),
          Ids.of(
              users.stream()
                  .flatMap(user -> Stream.of(user.known().movieIds(), user.heldOut().movieIds()))
                  .toList()));
    }
  }
}
