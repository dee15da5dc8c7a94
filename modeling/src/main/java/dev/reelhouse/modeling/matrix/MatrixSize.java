package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many users and movies a model is fitted to, and how much of that is in the driver's heap.
 * With blocks on a cluster's executors, the driver holds no users or ratings. Under a local master
 * it holds them all, except for the users that Spark's cache can spill.
 */
public record MatrixSize(long users, long movies, long usersOnTheDriver, long ratingsOnTheDriver) {

  /** Returns the size of the union of two sets of ratings. */
  public static MatrixSize of(Ratings some, Ratings others) {
    List<Part> parts = some.beside(others).collect(Part::of);
    return of(
        some.placement(),
        parts.stream().mapToLong(Part::users).sum(),
        Ids.of(parts.stream().map(part -> part.movies().toArray()).toList()).size(),
        parts.stream().mapToLong(Part::ratings).sum());
  }

  static MatrixSize of(Placement placement, long users, long movies, long ratings) {
    if (placement.isOnDriver()) {
      return new MatrixSize(users, movies, users, ratings);
    }
    if (!placement.context().isLocal()) {
      return new MatrixSize(users, movies, 0, 0);
    }
    int atOnce = Math.min(placement.count(), placement.context().defaultParallelism());
    return new MatrixSize(users, movies, users * atOnce / placement.count(), ratings);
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
